using System.Runtime.InteropServices;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Infrastructure.Import.Merging;

/// <summary>Joins the columns of one series. They may overlap only where they agree.</summary>
internal static class ColumnMerge
{
    public static ImportedSeries Merge(ImportedColumn[] columns, FileScope scope)
    {
        var points = columns is [var only] ? only.Points : [.. columns.SelectMany(column => column.Points)];
        if (Overlap(points))
        {
            points.Sort(
                (a, b) => a.Quarter != b.Quarter ? a.Quarter.CompareTo(b.Quarter) : b.Minutes.CompareTo(a.Minutes)
            );
            points = Reconcile(
                [.. points.Where((point, index) => index == 0 || point != points[index - 1])],
                columns,
                scope
            );
        }

        return new ImportedSeries(
            new SeriesValues(columns[0].Series, points),
            [.. columns.Select(column => column.Origin).Distinct()]
        );
    }

    private static int EndOf(SeriesPoint point) => point.Quarter + point.QuarterCount;

    private static bool Overlap(List<SeriesPoint> points) =>
        points.Zip(points.Skip(1)).Any(pair => EndOf(pair.First) > pair.Second.Quarter);

    /// <param name="sorted">Distinct, by start, and the longer first.</param>
    private static List<SeriesPoint> Reconcile(List<SeriesPoint> sorted, ImportedColumn[] columns, FileScope scope)
    {
        var kept = new List<SeriesPoint>(sorted.Count);
        for (var index = 0; index < sorted.Count; index++)
        {
            var point = sorted[index];
            if (index + 1 == sorted.Count || sorted[index + 1].Quarter >= EndOf(point))
            {
                kept.Add(point);
            }
            else if (!IsMeanOf(point, CollectionsMarshal.AsSpan(sorted)[(index + 1)..]))
            {
                throw Conflict(point, sorted[index + 1], columns, scope);
            }
        }

        return kept;
    }

    /// <summary>
    /// Whether the shorter points that follow fill a point's interval and average to it, but for rounding.
    /// </summary>
    private static bool IsMeanOf(SeriesPoint whole, ReadOnlySpan<SeriesPoint> following)
    {
        var (reached, mean) = (whole.Quarter, 0.0);
        foreach (var part in following)
        {
            if (part.Quarter != reached || part.Minutes >= whole.Minutes || reached >= EndOf(whole))
            {
                break;
            }

            (reached, mean) = (EndOf(part), mean + (part.Value * part.Minutes / whole.Minutes));
        }

        return reached == EndOf(whole) && Math.Abs(mean - whole.Value) <= 0.02 + (0.002 * Math.Abs(mean));
    }

    private static RefusalException Conflict(
        SeriesPoint first,
        SeriesPoint second,
        ImportedColumn[] columns,
        FileScope scope
    )
    {
        string Describe(SeriesPoint point) =>
            columns.First(column => column.Points.Contains(point)).Origin is var origin && origin.File.Length > 0
                ? $"{point.Value.Text()} for {point.Minutes} minutes in {Wording.Quote(origin.File)}, "
                    + $"{Wording.Quote(origin.Column)}"
                : $"{point.Value.Text()} for {point.Minutes} minutes in {Wording.Quote(origin.Column)}";
        return scope.Refusal(
            "conflicting-values",
            $"At {second.Start.Iso(scope.Market.TimeZone)}, {columns[0].Series.Name()} is both {Describe(first)} "
                + $"and {Describe(second)}. "
                + "Remove one, import them one after the other, or choose with 'sheet' or 'columns'."
        );
    }
}
