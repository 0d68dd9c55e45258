namespace SpreadDesk.Infrastructure.Jobs;

/// <summary>Jobs queue only behind others in their lane.</summary>
internal enum JobLane
{
    /// <summary>A trader is waiting for it.</summary>
    Live,

    /// <summary>Due before the gate closes, so it must not wait behind a long sync.</summary>
    Routine,

    /// <summary>Fits that the next morning's requests will need.</summary>
    Ahead,

    /// <summary>Long computing, one part at a time on each instance.</summary>
    Batch,

    /// <summary>
    /// Mostly waiting on other services, one job at a time in the whole cluster to respect their limits.
    /// </summary>
    Network,
}

/// <summary>One part of a job, as its handler gets it.</summary>
/// <param name="Progress">Takes the fraction of this part that is done, from any thread.</param>
internal sealed record JobPart(Job Job, string Input, Action<double> Progress);

/// <summary>Does one kind of job.</summary>
internal interface IJobHandler
{
    /// <summary>Stored with each job.</summary>
    string Kind { get; }

    JobLane Lane { get; }

    /// <summary>Whether its jobs are kept for good, and not just for a week after they end.</summary>
    bool IsKept => false;

    /// <summary>
    /// Does a part and returns its output as JSON. After a crash or a database outage a part runs again, so it must be
    /// safe to repeat. A <see cref="Domain.RefusalException"/> fails the job with that problem.
    /// </summary>
    Task<string> RunAsync(JobPart part, CancellationToken cancellation);

    /// <summary>The job's result, from its parts' outputs in order.</summary>
    string Conclude(Job job, IReadOnlyList<string> outputs) => outputs[0];
}
