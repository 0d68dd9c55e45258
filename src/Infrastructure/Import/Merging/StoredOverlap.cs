using SpreadDesk.Domain;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Infrastructure.Import.Merging;

/// <summary>
/// Compares an import, day by day, with what is stored for the same times. A revised forecast differs too, so only a
/// difference that a clock or a unit explains is reported; an auction's prices should not differ at all.
/// </summary>
internal static class StoredOverlap
{
    private const int QuartersPerHour = 4;
    private const int FewestQuarters = 6 * QuartersPerHour;
    private const int Margin = 3 * QuartersPerHour;

    /// <summary>An explanation must leave less than this share of the mean absolute difference.</summary>
    private const double LargestRemainder = 0.25;

    /// <summary>As a share of the mean size. Less is rounding.</summary>
    private const double SmallestDifference = 0.005;

    /// <summary>In quarter-hours: starts for ends, and the offsets between UTC and Europe's clocks.</summary>
    private static readonly int[] Shifts = [1, -1, 4, -4, 8, -8, Margin, -Margin];

    /// <summary>Cents, thousands, and energy per quarter-hour or half-hour for power.</summary>
    private static readonly double[] Factors = [10, 100, 1000, 4, 2];

    private static readonly double[] SpeedFactors = [3.6, 3600 / 1852.0, 1 / 0.44704];

    /// <param name="data">As it was before the import.</param>
    public static IEnumerable<string> Warnings(SeriesValues values, MarketData data)
    {
        var (series, points) = values;
        if (data.Span(series) is not { } stored)
        {
            return [];
        }

        return points
            .GroupBy(point => data.Market.DateOf(point.Start))
            .Where(day => stored.Contains(day.Key))
            .Select(day => (Date: day.Key, Finding: Compare(series, [.. day], data)))
            .Where(day => day.Finding is not null)
            .GroupBy(day => day.Finding, day => day.Date)
            .Select(days =>
                $"On {(days.Count() == 1 ? "" : $"{days.Count()} days from ")}{days.First().Iso()}, "
                + $"{series.Name()} {days.Key}"
            );
    }

    private static string? Compare(Series series, SeriesPoint[] day, MarketData data)
    {
        var first = day[0].Quarter - Margin;
        var count = day[^1].Quarter + day[^1].QuarterCount + Margin - first;
        var grid = data.Log.Grid(series, first, count, NodaTime.Instant.MaxValue);
        var stored = new double[count];
        for (var index = 0; index < count; index++)
        {
            stored[index] = grid[index].HasValue ? grid[index].Point.Value : double.NaN;
        }

        // The mean absolute difference from the stored values, each averaged over the imported value's interval.
        double Difference(int shift, double factor)
        {
            var (sum, quarters) = (0.0, 0);
            foreach (var point in day)
            {
                var old = 0.0;
                foreach (var part in stored.AsSpan(point.Quarter - first - shift, point.QuarterCount))
                {
                    old += part / point.QuarterCount;
                }

                if (!double.IsNaN(old))
                {
                    sum += Math.Abs((point.Value / factor) - old) * point.QuarterCount;
                    quarters += point.QuarterCount;
                }
            }

            return quarters >= FewestQuarters ? sum / quarters : double.NaN;
        }

        var difference = Difference(0, 1);
        var size = stored.Where(double.IsFinite).Select(Math.Abs).DefaultIfEmpty().Average();
        if (!(difference > SmallestDifference * size))
        {
            return null;
        }

        var shift = Shifts
            .Select(shift => (By: shift, Left: Difference(shift, 1)))
            .Where(fit => fit.Left < LargestRemainder * difference)
            .OrderBy(fit => fit.Left)
            .FirstOrDefault()
            .By;
        if (shift != 0)
        {
            var length = Math.Abs(shift) == 1 ? "a quarter-hour" : $"{Math.Abs(shift) / QuartersPerHour} h";
            return $"is what was stored, but {length} {(shift > 0 ? "later" : "earlier")}. "
                + "One of the two is on the wrong clock: check 'timeZone' and 'stamps'.";
        }

        // A forecast of wind may well double between two runs, so a small factor must fit closely.
        var factor = (series.Kind == SeriesKind.WindSpeed ? SpeedFactors : Factors)
            .SelectMany(factor => new[] { factor, 1 / factor })
            .FirstOrDefault(factor =>
                Difference(0, factor) < size * (factor is > 0.2 and < 5 ? 0.05 : LargestRemainder)
            );
        if (factor != 0)
        {
            return $"is {Math.Max(factor, 1 / factor).Text("#,0.##")} times {(factor > 1 ? "larger" : "smaller")} than "
                + "what was stored. One of the two is in the wrong unit: check 'unit'.";
        }

        var isFiner = day.Any(point =>
            grid[point.Quarter - first] is { HasValue: true } cell && cell.Point.Minutes > point.Minutes
        );
        return series == Series.Price && !isFiner
            ? "differs from what was stored, although an auction's result is final. "
                + "Check that both are the same zone, auction and currency."
            : null;
    }
}
