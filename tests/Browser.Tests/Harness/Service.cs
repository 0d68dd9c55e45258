using SpreadDesk.Support;

namespace SpreadDesk.Browser.Tests.Harness;

/// <summary>The built service on an empty database of its own.</summary>
internal sealed class Service : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly ServiceProcess process;
    private readonly Task<HttpClient> client;

    public Service(params string[] arguments)
    {
        var settings = new Dictionary<string, string> { ["SpreadDesk__DataDirectory"] = folder.Path };
        process = new ServiceProcess(settings, ["--SpreadDesk:FitAhead=false", .. arguments]);
        client = process.ConnectAsync();
    }

    public Task<HttpClient> ClientAsync() => client;

    public void Dispose()
    {
        process.Dispose();
        folder.Dispose();
    }
}
