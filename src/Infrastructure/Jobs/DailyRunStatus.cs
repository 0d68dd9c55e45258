namespace SpreadDesk.Infrastructure.Jobs;

/// <summary>The names are stored.</summary>
internal enum DailyRunStatus
{
    /// <summary>An attempt's job is queued or running.</summary>
    Running,

    /// <summary>Waiting for the next attempt.</summary>
    Retrying,
    Done,

    /// <summary>No attempt is left.</summary>
    Failed,
}
