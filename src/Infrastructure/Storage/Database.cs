using Microsoft.EntityFrameworkCore;
using NodaTime;
using SpreadDesk.Domain;
using SpreadDesk.Infrastructure.Jobs;
using SpreadDesk.Infrastructure.Storage.Rows;

namespace SpreadDesk.Infrastructure.Storage;

/// <summary>The store: its connections, and its all-or-nothing writes.</summary>
/// <param name="concurrentWrites">More writers than this wait in the process, where they hold no connection.</param>
internal abstract class Database(IClock clock, int concurrentWrites) : IDisposable
{
    private readonly SemaphoreSlim writers = new(concurrentWrites);

    /// <summary>Says which database this is, without any secret.</summary>
    public abstract string Description { get; }

    /// <summary>To the microsecond, which both databases keep.</summary>
    public Instant Now => ToStoredPrecision(clock.GetCurrentInstant());

    public static Instant ToStoredPrecision(Instant instant) =>
        Instant.FromUnixTimeTicks(instant.ToUnixTimeTicks() / 10 * 10);

    /// <summary>A context that tracks nothing it reads.</summary>
    public abstract DeskContext Open();

    /// <summary>
    /// Makes the database exist, and keeps other instances from setting it up until the result is disposed.
    /// </summary>
    public abstract Task<IAsyncDisposable> LockForSetupAsync(CancellationToken cancellation);

    /// <summary>
    /// Runs a write in one transaction and saves what it added. With a retry key it runs at most once, and a repeat
    /// gets the first outcome, which must therefore survive JSON.
    /// </summary>
    public async Task<T> WriteAsync<T>(Caller caller, Func<DeskContext, Task<T>> write, CancellationToken cancellation)
    {
        await writers.WaitAsync(cancellation);
        try
        {
            await using var db = Open();
            await using var transaction = await db.Database.BeginTransactionAsync(cancellation);
            if (caller.Retry is { } retry && await FindReceiptAsync(db, retry, cancellation) is { } receipt)
            {
                return StoredJson.Read<T>(receipt.Outcome);
            }

            if (caller.Job is { } job)
            {
                await RequireActiveAsync(db, job, cancellation);
            }

            var outcome = await write(db);
            if (caller.Retry is { } first)
            {
                db.Receipts.Add(
                    new ReceiptRow
                    {
                        Key = first.Key,
                        RequestDigest = first.RequestDigest,
                        CreatedAt = Now,
                        Outcome = StoredJson.Write(outcome),
                    }
                );
            }

            await db.SaveChangesAsync(cancellation);
            await transaction.CommitAsync(CancellationToken.None);
            return outcome;
        }
        finally
        {
            writers.Release();
        }
    }

    /// <summary>What an earlier attempt at the caller's write gave, so that a retry need not work again.</summary>
    /// <returns>The default when there was none.</returns>
    /// <exception cref="RefusalException">The retry key was used for another request.</exception>
    public async Task<T?> FindOutcomeAsync<T>(Caller caller, CancellationToken cancellation)
    {
        if (caller.Retry is not { } retry)
        {
            return default;
        }

        await using var db = Open();
        return await FindReceiptAsync(db, retry, cancellation) is { } receipt
            ? StoredJson.Read<T>(receipt.Outcome)
            : default;
    }

    /// <summary>Makes other transactions that lock the same name wait until this one ends.</summary>
    public abstract Task LockAsync(DeskContext db, string name, CancellationToken cancellation);

    public virtual void Dispose() => writers.Dispose();

    /// <summary>Under the lock that cancelling takes, so that nothing is stored after a cancellation.</summary>
    private async Task RequireActiveAsync(DeskContext db, Guid job, CancellationToken cancellation)
    {
        await LockAsync(db, $"job {job}", cancellation);
        if (!await db.Jobs.Active().AnyAsync(row => row.Id == job, cancellation))
        {
            throw new RefusalException(RefusalKind.NotReady, "cancelled", "The job has ended, so it stores no more.");
        }
    }

    private async Task<ReceiptRow?> FindReceiptAsync(DeskContext db, RetryKey retry, CancellationToken cancellation)
    {
        await LockAsync(db, $"receipt {retry.Key}", cancellation);
        var receipt = await db.Receipts.SingleOrDefaultAsync(row => row.Key == retry.Key, cancellation);
        return receipt is null || receipt.RequestDigest == retry.RequestDigest
            ? receipt
            : throw new RefusalException(
                RefusalKind.Invalid,
                "idempotency-key-reused",
                "This Idempotency-Key was already used for a different request. "
                    + "Send a new key with each new request, and the same key only to retry."
            );
    }
}
