using NodaTime;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure.Import.Merging;

namespace SpreadDesk.Infrastructure.Import;

/// <summary>
/// What an import read, without the bulk of its values. Stored with a retry key's receipt, so that a retry is answered
/// without reading the files again.
/// </summary>
internal sealed record ImportReport(
    IReadOnlyList<SeriesReport> Series,
    IReadOnlyList<IgnoredPart> Ignored,
    IReadOnlyList<string> Warnings,
    IReadOnlyList<string> Licences
)
{
    /// <param name="before">What the market held before the import, to compare it with.</param>
    /// <param name="preview">How many of each series' first values to keep.</param>
    public static ImportReport Of(ImportResult read, MarketData before, int preview) =>
        new(
            [.. read.Series.Select(series => SeriesReport.Of(series, preview))],
            read.Ignored,
            [
                .. read.Warnings,
                .. read.Values.Select(values => Plausibility.AgainstStored(values, before)).OfType<string>(),
                .. read.Values.SelectMany(values => StoredOverlap.Warnings(values, before)),
            ],
            read.Licences
        );
}

/// <param name="Minutes">The lengths that the values have.</param>
/// <param name="Gaps">The first of the <paramref name="GapCount"/>.</param>
internal sealed record SeriesReport(
    int Count,
    Interval Span,
    IReadOnlyList<int> Minutes,
    double Minimum,
    double Maximum,
    int GapCount,
    IReadOnlyList<Interval> Gaps,
    IReadOnlyList<Origin> Origins,
    IReadOnlyList<PreviewValue> Preview
)
{
    private const int GapsKept = 50;

    public static SeriesReport Of(ImportedSeries series, int preview)
    {
        var points = series.Values.Points;
        return new SeriesReport(
            points.Count,
            new Interval(series.Start, series.End),
            [.. points.Select(point => point.Minutes).Distinct()],
            points.Min(point => point.Value),
            points.Max(point => point.Value),
            series.Gaps.Count(),
            [.. series.Gaps.Take(GapsKept)],
            series.Origins,
            [.. points.Take(preview).Select(point => new PreviewValue(point.Start, point.Minutes, point.Value))]
        );
    }
}

internal sealed record PreviewValue(Instant Start, int Minutes, double Value);
