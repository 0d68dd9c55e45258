using Microsoft.EntityFrameworkCore;
using NodaTime;

namespace SpreadDesk.Infrastructure.Storage;

/// <summary>
/// Deletes what is only kept for a while. Series, schedules, batteries and backtests are kept for good.
/// </summary>
internal static class Housekeeping
{
    private const long FitBytesKept = 512L << 20;

    /// <summary>Longer than a specification of the paper's model serves by default.</summary>
    private static readonly Duration FitsKept = Duration.FromDays(100);
    private static readonly Duration ReceiptsAndJobsKept = Duration.FromDays(7);

    /// <param name="passingJobKinds">The kinds of job that are forgotten once they have ended.</param>
    public static async Task TidyAsync(Database database, string[] passingJobKinds, CancellationToken cancellation)
    {
        await using var db = database.Open();
        var expired = database.Now - ReceiptsAndJobsKept;
        await db.Receipts.Where(receipt => receipt.CreatedAt < expired).ExecuteDeleteAsync(cancellation);
        await db
            .Jobs.Where(job => passingJobKinds.Contains(job.Kind) && job.FinishedAt < expired)
            .ExecuteDeleteAsync(cancellation);

        var fits = await db
            .Fits.OrderByDescending(fit => fit.CreatedAt)
            .Select(fit => new { fit.CreatedAt, fit.Content.Length })
            .ToListAsync(cancellation);
        var bytes = 0L;
        var firstOverBudget = fits.Find(fit => (bytes += fit.Length) > FitBytesKept)?.CreatedAt ?? Instant.MinValue;
        var cutoff = Instant.Max(database.Now - FitsKept, firstOverBudget);
        await db.Fits.Where(fit => fit.CreatedAt <= cutoff).ExecuteDeleteAsync(cancellation);
    }
}
