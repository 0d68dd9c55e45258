using SpreadDesk.Domain;
using SpreadDesk.Domain.Markets;
using static SpreadDesk.Domain.Markets.BiddingZones;

namespace SpreadDesk.Api.MarketSeries;

/// <summary>
/// What looks wrong in the values just posted for a day. They are stored all the same: records do get broken.
/// </summary>
internal static class DayWarnings
{
    private const int DaysCompared = 28;

    /// <summary>Further than weather goes, and nearer than a wrong unit.</summary>
    private const double SuspectFactor = 200;

    public static IEnumerable<string> Of(SeriesValues posted, SeriesChange change, MarketData data, DeliveryDay day)
    {
        var (name, values) = (posted.Series.Name(), posted.Points.Select(point => point.Value).ToArray());
        var missingMinutes = (day.HourCount * 60) - posted.Points.Sum(point => point.Minutes);
        if (missingMinutes > 0)
        {
            yield return $"'{name}' has nulls for {missingMinutes} minutes. Any earlier values stay there; a gap of up to two hours is bridged.";
        }

        if (change.Coarser > 0)
        {
            yield return $"{change.Coarser} hourly prices were not stored, because the quarter-hour prices of those hours are. Correct those with quarter-hour prices.";
        }

        if (
            posted.Series == Series.Price
            && data.Market.Currency == "EUR"
            && values.Any(price => price is < PriceFloorEur or > PriceCapEur)
        )
        {
            yield return $"Some prices lie beyond the auction's usual limits of {PriceFloorEur.Text()} to {PriceCapEur.Text()} EUR/MWh.";
        }

        if (posted.Series != Series.Price && values.Any(value => value < 0))
        {
            yield return $"'{name}' has negative values.";
        }

        var recent = Enumerable
            .Range(1, DaysCompared)
            .SelectMany(back => data.Read(posted.Series, data.Market.Day(day.Date.PlusDays(-back))).Points())
            .Select(point => Math.Abs(point.Value))
            .DefaultIfEmpty()
            .Max();
        var largest = values.Max(Math.Abs);
        if (recent > 0 && (largest > recent * SuspectFactor || largest < recent / SuspectFactor))
        {
            yield return $"'{name}' reaches {largest.Text()}, but reached {recent.Text()} in the {DaysCompared} days before. Check its unit.";
        }
    }
}
