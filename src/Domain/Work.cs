using System.Runtime.ExceptionServices;

namespace SpreadDesk.Domain;

/// <summary>
/// How a long computation runs: on how many cores, who hears of its progress, and when it stops or gives way.
/// </summary>
internal sealed record Work
{
    public int Cores { get; init; } = Environment.ProcessorCount;

    public CancellationToken Cancellation { get; init; }

    /// <summary>Receives the fraction done, possibly from several threads.</summary>
    public Action<double>? Progress { get; init; }

    /// <summary>Blocks while more urgent work needs the cores.</summary>
    public Action? GiveWay { get; init; }

    /// <summary>Call every few milliseconds in any long loop that does not go through <see cref="For"/>.</summary>
    public void Checkpoint()
    {
        Cancellation.ThrowIfCancellationRequested();
        GiveWay?.Invoke();
    }

    /// <summary>The same work, with its progress mapped onto a stretch of this one's.</summary>
    public Work Stage(double from, double to) =>
        Progress is { } report ? this with { Progress = fraction => report(from + ((to - from) * fraction)) } : this;

    public Work Silent() => this with { Progress = null };

    /// <summary>
    /// Runs items 0 to count − 1 in any order. Each must write only its own result, so that the core count cannot show.
    /// </summary>
    public void For(int count, Action<int> item) => For(count, () => 0, (index, _) => item(index));

    /// <param name="createScratch">Buffers that one core reuses from item to item.</param>
    public void For<TScratch>(int count, Func<TScratch> createScratch, Action<int, TScratch> item)
    {
        var next = -1;
        var done = 0;
        ExceptionDispatchInfo? failure = null;
        Parallel.For(0, Math.Min(Cores, count), _ =>
        {
            try
            {
                var scratch = createScratch();
                for (
                    var index = Interlocked.Increment(ref next);
                    index < count && failure is null;
                    index = Interlocked.Increment(ref next)
                )
                {
                    Checkpoint();
                    item(index, scratch);
                    Progress?.Invoke((double)Interlocked.Increment(ref done) / count);
                }
            }
            catch (Exception exception)
            {
                // Rethrown below as itself, where Parallel would wrap it.
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(exception), null);
            }
        });
        failure?.Throw();
    }
}
