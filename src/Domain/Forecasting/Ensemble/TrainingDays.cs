using NodaTime;
using SpreadDesk.Domain.Forecasting.Ensemble.Drivers;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Forecasting.Ensemble;

/// <summary>
/// The days that the model learns from: those with all their prices, and with each of the market's own forecasts that
/// it uses or the weather to estimate it from.
/// </summary>
internal sealed class TrainingDays
{
    /// <summary>Must change with anything that changes how the days are read.</summary>
    private const string Method = "drivers 4";
    private const int FewestPricedDays = 120;
    private const int FewestCompleteDays = 45;
    private const int YearsBetweenRestarts = 4;

    private TrainingDays(DriverPlan plan, RegionDay[] region)
    {
        (Plan, Region, Days) = (plan, region, Array.ConvertAll(region, day => day.Own));
        Keys = new Fingerprint[region.Length + 1];
        Keys[0] = Fingerprint.Of($"{Method}: {plan}");
        for (var count = 1; count < Keys.Length; count++)
        {
            Keys[count] = Keys[count - 1].With(region[count - 1].Fingerprint);
        }
    }

    public DriverPlan Plan { get; }

    public RegionDay[] Region { get; }

    /// <summary>The market's own.</summary>
    public MarketDay[] Days { get; }

    /// <summary>For each n, the fingerprint of the plan and the first n days.</summary>
    public Fingerprint[] Keys { get; }

    /// <summary>
    /// Four to eight years. The start stands still for four years at a time, so that each day builds on the one before.
    /// </summary>
    /// <exception cref="RefusalException">There is too little history.</exception>
    public static MarketDay[] Past(ForecastInputs inputs)
    {
        var (date, market) = (inputs.Day.Date, inputs.Day.Market.Id);
        var start = new LocalDate(((date.Year / YearsBetweenRestarts) - 1) * YearsBetweenRestarts, 1, 1);
        var past = inputs.PastSince(start);
        var priced = past.Count(day => day.Price.IsComplete);
        return priced >= FewestPricedDays
            ? past
            : throw RefusalException.InsufficientHistory(
                $"The ensemble model needs {FewestPricedDays} days of prices before {date.Iso()}, and {market} has "
                    + $"{priced} since {start.Iso()}. "
                    + "Bring your own curve with the model 'given', or import more history.",
                new MissingData(DataKind.History, market)
            );
    }

    /// <exception cref="RefusalException">Too few days have all the forecasts together.</exception>
    public static TrainingDays From(DriverPlan plan, IEnumerable<RegionDay> past)
    {
        var needed = Array.FindAll(plan.Markets[0].Power, one => one.Origin != PowerOrigin.WeatherIndex);
        RegionDay[] all = [.. past];
        var days = Array.FindAll(all, day =>
            day.Own.Price.IsComplete && Array.TrueForAll(needed, one => Has(day.Own, one))
        );
        return days.Length >= FewestCompleteDays
            ? new TrainingDays(plan, days)
            : throw RefusalException.InsufficientHistory(
                $"Only {days.Length} days up to {all[^1].Own.Date.Iso()} have prices together with "
                    + $"{Wording.List(needed.Select(one => one.Series.Name()))}, and the ensemble model needs "
                    + $"{FewestCompleteDays}. Import the missing forecasts.",
                new MissingData(DataKind.History, plan.Markets[0].Market)
            );
    }

    private static bool Has(MarketDay day, PowerPlan plan) =>
        day[plan.Series].IsComplete || (plan is { HasRegression: true, Sites: { } sites } && sites.Covers(day));
}
