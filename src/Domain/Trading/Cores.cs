using System.Diagnostics;

namespace SpreadDesk.Domain.Trading;

/// <summary>Shares the processor: while a trader waits for an answer, background work stands still.</summary>
internal sealed class Cores
{
    public const int MaxLiveComputations = 100;

    /// <summary>Under unending live load, background work still gets a short turn after each long wait.</summary>
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan Turn = TimeSpan.FromMilliseconds(100);

    private int live;

    /// <summary>Runs on a thread of its own, since a computation may block for minutes behind another's fit.</summary>
    /// <exception cref="RefusalException">Too many are under way.</exception>
    public async Task<T> RunLiveAsync<T>(Func<T> compute)
    {
        try
        {
            return Interlocked.Increment(ref live) <= MaxLiveComputations
                ? await OnOwnThread(compute)
                : throw new RefusalException(
                    RefusalKind.Busy,
                    "busy",
                    $"{MaxLiveComputations} forecasts are already being computed. Retry in a moment."
                );
        }
        finally
        {
            Interlocked.Decrement(ref live);
        }
    }

    /// <param name="isAwaited">Whether a live computation is itself waiting for this work.</param>
    public Task<T> RunInBackgroundAsync<T>(Work work, Func<Work, T> compute, Func<bool>? isAwaited = null)
    {
        var lastTurn = 0L;
        return OnOwnThread(() => compute(work with { GiveWay = GiveWay }));

        void GiveWay()
        {
            for (
                var since = 0L;
                Volatile.Read(ref live) > 0
                    && Stopwatch.GetElapsedTime(Volatile.Read(ref lastTurn)) > Turn
                    && isAwaited?.Invoke() != true;

            )
            {
                since = since == 0 ? Stopwatch.GetTimestamp() : since;
                Thread.Sleep(2);
                if (Stopwatch.GetElapsedTime(since) > LongestWait)
                {
                    Volatile.Write(ref lastTurn, Stopwatch.GetTimestamp());
                }
            }
        }
    }

    private static Task<T> OnOwnThread<T>(Func<T> compute) =>
        Task.Factory.StartNew(
            compute,
            CancellationToken.None,
            TaskCreationOptions.LongRunning | TaskCreationOptions.RunContinuationsAsynchronously,
            TaskScheduler.Default
        );
}
