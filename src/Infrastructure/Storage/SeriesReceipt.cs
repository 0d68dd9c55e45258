using NodaTime;
using SpreadDesk.Domain.Checks;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure.Import;

namespace SpreadDesk.Infrastructure.Storage;

/// <summary>Values to store together, or not at all.</summary>
/// <param name="Values">Each series at most once.</param>
/// <param name="Source">The way they came in, such as <c>import</c>; kept with the write.</param>
/// <param name="KnownAt">When they became known, if that was before now.</param>
internal sealed record SeriesBatch(IReadOnlyList<SeriesValues> Values, string Source, Instant? KnownAt = null)
{
    /// <summary>Of the files that the values came from; it is passed on to the receipt.</summary>
    public ImportReport? Import { get; init; }
}

/// <summary>What a write did, or would do. Stored with a retry key, so a new field needs a default.</summary>
internal sealed record SeriesReceipt(Instant KnownAt, IReadOnlyList<SeriesChange> Changes)
{
    /// <summary>The write to reverse; null when nothing was stored.</summary>
    public long? Version { get; init; }

    /// <summary>Of the series and days that were written, as they stand afterwards.</summary>
    public IReadOnlyList<InputCheck> Checks { get; init; } = [];

    /// <summary>The parts of wind of which some value is not in the market's wind.</summary>
    public IReadOnlyList<Series> UnusedWindParts { get; init; } = [];

    /// <summary>Null for any write but an import, and in a receipt of format 1.</summary>
    public ImportReport? Import { get; init; }

    /// <param name="data">Before the write.</param>
    /// <param name="touched">The values whose days are to be checked.</param>
    public static SeriesReceipt Of(
        MarketData data,
        SeriesWrite write,
        IReadOnlyList<SeriesValues> touched,
        Instant knownAt
    )
    {
        var after = data.With(write.Revisions);
        var hasTotal = touched.Any(values => values.Series == Series.Wind);
        return new SeriesReceipt(knownAt, write.Changes)
        {
            Checks = InputChecks.OfValues(after, touched),
            UnusedWindParts =
            [
                .. write
                    .Revisions.Where(added => added.Series.IsWindPart() && !hasTotal && after.Log.Wind.LeavesOut(added))
                    .Select(added => added.Series)
                    .Distinct(),
            ],
        };
    }
}
