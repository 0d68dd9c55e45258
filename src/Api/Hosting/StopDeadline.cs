namespace SpreadDesk.Api.Hosting;

/// <summary>Ends a process that has not stopped in time, such as one whose database call never returns.</summary>
internal static class StopDeadline
{
    /// <summary>
    /// After the 30 s that requests get, and before the unit, the compose file and the manifests resort to SIGKILL.
    /// </summary>
    private static readonly TimeSpan LongestStop = TimeSpan.FromSeconds(35);

    public static void Watch(IHostApplicationLifetime lifetime) =>
        lifetime.ApplicationStopping.Register(() => new Thread(EndLater) { IsBackground = true }.Start());

    private static void EndLater()
    {
        Thread.Sleep(LongestStop);
        Console.Error.WriteLine("SpreadDesk did not stop in time, and is ending now. Unfinished jobs will run again.");
        Environment.Exit(1);
    }
}
