namespace SpreadDesk.Api.Hosting;

/// <summary>What the service prints once it is listening: where to look.</summary>
internal static class Welcome
{
    public static Task<string> TextAsync(WebApplication app)
    {
        var address = app.Urls.First().Replace("0.0.0.0", "localhost", StringComparison.Ordinal).Replace("[::]", "localhost", StringComparison.Ordinal);
        return Task.FromResult($"""

            SpreadDesk {CommandLine.Version} is running.
              Desk page  {address}/
              API docs   {address}/swagger

            """);
    }
}
