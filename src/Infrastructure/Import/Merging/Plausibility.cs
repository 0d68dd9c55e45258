using NodaTime;
using NodaTime.TimeZones;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure.Import.Labels;
using static SpreadDesk.Domain.Markets.BiddingZones;

namespace SpreadDesk.Infrastructure.Import.Merging;

/// <summary>
/// Warns of values that can be stored but look wrong. Markets do strange things, so none of this refuses.
/// </summary>
internal static class Plausibility
{
    /// <summary>A day whose highest price is below this is more likely priced per kWh.</summary>
    private const double PerKwhBelow = 1.5;

    private const int ShortestDayMinutes = 23 * 60;

    /// <summary>
    /// Short of a thousand, so that a change of unit shows even where the true value moved the other way.
    /// </summary>
    private const double Jump = 200;

    public static void Check(ImportedSeries[] imported, FileScope scope)
    {
        if (imported.Any(LooksLikeCents))
        {
            scope.Warn(
                "price has no unit, and has three decimals where the auction's have two, as if in cents per kWh. "
                    + "If it is, give 'unit' as ct/kWh."
            );
        }

        var all = Array.ConvertAll(imported, series => series.Values);
        foreach (var values in all.Where(values => !values.Series.IsCustom()))
        {
            var days = Days(values.Points, scope.Market);
            Array.ForEach([.. Oddities(values, days, scope.Market).OfType<string>()], oddity =>
                scope.Warn($"{values.Series.Name()} {oddity}")
            );
        }

        if (
            all.Select(values => values.Series).Where(series => series.Whole() == Series.Wind).ToArray() is [var part]
            && part != Series.Wind
        )
        {
            scope.Warn(
                $"Of wind, only {part.Name()} is here. Wind is the sum of the parts that a market has, so import "
                    + "the other too if the zone has any."
            );
        }
    }

    /// <summary>
    /// Compares with the month of stored values that lies nearest, since a file alone cannot show that all of it is in
    /// the wrong unit.
    /// </summary>
    public static string? AgainstStored(SeriesValues values, MarketData data)
    {
        if (values.Series.Kind.TakesSuffix || data.Span(values.Series) is not { } span)
        {
            return null;
        }

        var nearest = LocalDate.Max(span.Start, LocalDate.Min(span.End, data.Market.DateOf(values.Points[0].Start)));
        var month = Enumerable
            .Range(-15, 31)
            .SelectMany(days => data.Read(values.Series, data.Market.Day(nearest.PlusDays(days))).Points());
        var (before, now) = (
            month.Select(point => Math.Abs(point.Value)).DefaultIfEmpty().Max(),
            values.Points.Max(point => Math.Abs(point.Value))
        );
        return IsJump(before, now)
            ? $"{values.Series.Name()} reaches {now.Text()}, but the values stored around {nearest.Iso()} reach "
                + $"{before.Text()}. "
                + "Check 'unit' and 'decimalMark'."
            : null;
    }

    private static bool LooksLikeCents(ImportedSeries series)
    {
        static bool HasDecimals(SeriesPoint point, int most) =>
            Math.Abs(Math.Round(point.Value, most) - point.Value) < 1e-9;
        var points = series.Values.Points;
        return series.Values.Series == Series.Price
            && series.Origins.Any(origin => origin.Unit.EndsWith(Unit.Assumed, StringComparison.Ordinal))
            && points.All(point => HasDecimals(point, 3))
            && points.Count(point => !HasDecimals(point, 2) && point.Value < 100) * 2 > points.Count
            && points.Any(point => point.Value >= PerKwhBelow);
    }

    private static IEnumerable<string?> Oddities(SeriesValues values, List<Day> days, Market market)
    {
        var (series, points) = values;
        string? Points(Func<SeriesPoint, bool> isOdd, string oddity) =>
            points.Count(isOdd) is > 0 and var count && points.First(isOdd) is var first
                ? $"{oddity} in {Count(count, "interval")}, first at {first.Start.Iso(market.TimeZone)} "
                    + $"({first.Value.Text()})."
                : null;
        string? OnDays(IEnumerable<Day> odd, string oddity) =>
            odd.ToArray() is [var first, ..] and var found
                ? $"{oddity} on {Count(found.Length, "day")}, first on {first.Date.Iso()}."
                : null;

        var typical = days.Select(day => day.Largest).Order().ElementAt(days.Count / 2);
        if (series == Series.Price || series == Series.Load || series == Series.Wind)
        {
            yield return OnDays(
                days.Where(day => day.Largest == 0 && day.Minutes >= ShortestDayMinutes),
                "is zero all day long, which may stand for missing,"
            );
        }

        if (series != Series.Price)
        {
            var (lowest, highest, unit) = (series.Kind.Lowest, series.Kind.Highest, series.Kind.Unit);
            yield return Points(
                point => point.Value < lowest,
                lowest == 0 ? "is below zero" : $"is below {lowest.Text()} {unit}"
            );
            yield return Points(
                point => point.Value > highest,
                $"is above {highest.Text()} {unit}, as if in another unit,"
            );
        }
        else if (market.Currency == "EUR")
        {
            yield return Points(
                point => point.Value is < PriceFloorEur or > PriceCapEur,
                $"is beyond the auction's limits of {PriceFloorEur.Text()} and {PriceCapEur.Text()} EUR/MWh"
            );
        }

        if (series == Series.Price && typical is > 0 and < PerKwhBelow)
        {
            yield return $"stays below {typical.Text()} on most days, as if per kWh. "
                + $"If it is, give 'unit' as {market.Currency}/kWh.";
        }

        if (series == Series.Load || series.IsFuel())
        {
            var jumps = points
                .Zip(points.Skip(1))
                .Where(pair => IsJump(pair.First.Value, pair.Second.Value))
                .Select(pair => pair.Second)
                .ToHashSet();
            yield return Points(jumps.Contains, "jumps about a thousandfold, as if its unit or decimal mark changed,");
        }
        else if (!series.IsWeather())
        {
            var whole = days.Where(day => day.Minutes >= ShortestDayMinutes).ToArray();
            var jumps = whole
                .Zip(whole.Skip(1))
                .Where(pair => IsJump(pair.First.Largest, pair.Second.Largest))
                .Select(pair => pair.Second);
            yield return OnDays(
                jumps,
                "jumps about a thousandfold from the day before, as if its unit or decimal mark changed,"
            );
            var spiked = days.Where(day => series != Series.Solar && day.Largest > Jump * day.Third && day.Third > 10);
            yield return OnDays(spiked, "has a value about a thousand times the others");
        }

        if (series.Kind.FollowsSun)
        {
            var bright = days.FindAll(day => day.Minutes >= ShortestDayMinutes && day.AtMidnight > 0.3 * day.Largest);
            yield return OnDays(
                bright.Count * 5 > days.Count ? bright : [],
                "is high at midnight, as if the times were wrong,"
            );
        }
    }

    private static bool IsJump(double a, double b) => a > 0 && b > 0 && Math.Max(a / b, b / a) > Jump;

    private static string Count(int count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";

    private static List<Day> Days(IReadOnlyList<SeriesPoint> points, Market market)
    {
        var days = new List<Day>();
        var sizes = new List<double>();
        for (var index = 0; index < points.Count; sizes.Clear())
        {
            var (date, minutes) = (market.DateOf(points[index].Start), 0);
            var end = market
                .TimeZone.ResolveLocal(date.PlusDays(1).AtMidnight(), Resolvers.LenientResolver)
                .ToInstant();
            do
            {
                sizes.Add(Math.Abs(points[index].Value));
                minutes += points[index].Minutes;
            } while (++index < points.Count && points[index].Start < end);

            var atMidnight = sizes[0];
            sizes.Sort();
            days.Add(new Day(date, minutes, sizes[^1], sizes[Math.Max(sizes.Count - 3, 0)], atMidnight));
        }

        return days;
    }

    /// <summary>A day's values by size, whatever their sign.</summary>
    /// <param name="Third">The third largest.</param>
    private readonly record struct Day(LocalDate Date, int Minutes, double Largest, double Third, double AtMidnight);
}
