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
    StopDeadline.Watch(app.Lifetime);
    await app.StartAsync();
    await Welcome.PrintAsync(app);
    await app.WaitForShutdownAsync();

    // A background service that fails only stops the host. Its failure must reach the exit code.
    var background = app
        .Services.GetServices<IHostedService>()
        .OfType<BackgroundService>()
        .Select(service => service.ExecuteTask);
    await Task.WhenAll(background.OfType<Task>().Where(task => task.IsFaulted));
    return 0;
}
catch (OperationCanceledException)
{
    // Told to stop while still starting.
    return 0;
}
catch (Exception exception) when (StartupException.Explain(exception) is { } cause)
{
    await Console.Error.WriteLineAsync($"SpreadDesk cannot start: {cause}");
    return 1;
}
