using System.Threading.Channels;

namespace SpreadDesk.Infrastructure.Jobs;

/// <summary>
/// Tells this instance's dispatcher that there may be new work, so that it need not wait for its next round.
/// </summary>
internal sealed class JobSignal
{
    private readonly Channel<bool> calls = Channel.CreateBounded<bool>(1);

    public void Wake() => calls.Writer.TryWrite(true);

    public async Task WaitAsync(TimeSpan atMost, CancellationToken cancellation)
    {
        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        timeout.CancelAfter(atMost);
        await ((Task)calls.Reader.ReadAsync(timeout.Token).AsTask()).ConfigureAwait(
            ConfigureAwaitOptions.SuppressThrowing
        );
        cancellation.ThrowIfCancellationRequested();
    }
}
