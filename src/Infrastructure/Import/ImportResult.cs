using NodaTime;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Infrastructure.Import;

/// <param name="Name">Empty when the sender gave none.</param>
internal sealed record ImportFile(string Name, ArraySegment<byte> Content);

/// <summary>What some files hold for a market, and how that was decided.</summary>
/// <param name="Licences">The terms that the files state for their data.</param>
internal sealed record ImportResult(
    IReadOnlyList<ImportedSeries> Series,
    IReadOnlyList<IgnoredPart> Ignored,
    IReadOnlyList<string> Warnings,
    IReadOnlyList<string> Licences
)
{
    public IReadOnlyList<SeriesValues> Values => [.. Series.Select(series => series.Values)];
}

/// <param name="Values">At least one point.</param>
internal sealed record ImportedSeries(SeriesValues Values, IReadOnlyList<Origin> Origins)
{
    public Instant Start => Values.Points[0].Start;

    /// <summary>Exclusive.</summary>
    public Instant End => Values.Points[^1].End;

    public IEnumerable<Interval> Gaps =>
        Values
            .Points.Zip(Values.Points.Skip(1))
            .Where(pair => pair.First.Quarter + pair.First.QuarterCount < pair.Second.Quarter)
            .Select(pair => new Interval(pair.First.End, pair.Second.Start));
}

/// <summary>Where values came from, and how they were read.</summary>
/// <param name="Source">Who writes files of this kind.</param>
/// <param name="Zone">The bidding zone, if the file names one.</param>
/// <param name="Unit">The file's unit, before conversion.</param>
internal sealed record Origin(string File, string Source, string Column, string? Zone, string Unit, string TimeZone);

/// <summary>A file, sheet, column or row that was left out.</summary>
internal sealed record IgnoredPart(string File, string Part, string Reason);
