using SpreadDesk.Api.Hosting;

try
{
    var commandLine = CommandLine.Parse(args);
    if (commandLine.Reply is { } reply)
    {
        Console.WriteLine(reply);
        return 0;
    }

    await using var app = DeskApplication.Build(commandLine);
    await app.StartAsync();
    await Welcome.PrintAsync(app);
    await app.WaitForShutdownAsync();
    return Environment.ExitCode;
}
catch (Exception exception) when (StartupException.Explain(exception) is { } cause)
{
    await Console.Error.WriteLineAsync($"SpreadDesk cannot start: {cause}");
    return 1;
}
