namespace SpreadDesk.Api.Hosting;

/// <summary>
/// Ends a process that has not stopped in time. When the database goes away at the wrong moment, stopping the job
/// scheduler can hang.
/// </summary>
internal static class StopDeadline
{
    /// <summary>
    /// After the 30 s that requests get, and before the unit, the compose file and the manifests resort to SIGKILL.
    /// </summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(35);

    public static void Watch(IHostApplicationLifetime lifetime) =>
        lifetime.ApplicationStopping.Register(() => new Thread(EndLater) { IsBackground = true }.Start());

    private static void EndLater()
    {
        Thread.Sleep(Patience);
        Console.Error.WriteLine("SpreadDesk did not stop in time, and is ending now. Unfinished jobs will run again.");
        Environment.Exit(1);
    }
}
