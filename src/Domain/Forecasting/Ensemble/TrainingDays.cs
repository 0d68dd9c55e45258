using NodaTime;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Forecasting.Ensemble;

/// <summary>
/// The days that the model learns from: those with all their prices and all of each forecast that it uses.
/// </summary>
/// <param name="Forecasts">Of load, wind and solar, those that are used. Fuel prices may be missing on any day.</param>
internal sealed record TrainingDays(MarketDay[] Days, Series[] Forecasts)
{
    private const int FewestPricedDays = 120;
    private const int FewestCompleteDays = 45;
    private const int YearsBetweenRestarts = 4;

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
    public static TrainingDays From(MarketDay[] past, DriverSet drivers)
    {
        var forecasts = drivers.Drivers.Where(driver => !driver.IsFuel()).ToArray();
        var days = Array.FindAll(past, day =>
            day.Price.IsComplete && Array.TrueForAll(forecasts, driver => day[driver].IsComplete)
        );
        return days.Length >= FewestCompleteDays
            ? new TrainingDays(days, forecasts)
            : throw RefusalException.InsufficientHistory(
                $"Only {days.Length} days up to {past[^1].Date.Iso()} have prices together with "
                    + $"{Wording.List(forecasts.Select(driver => driver.Name()))}, and the ensemble model needs "
                    + $"{FewestCompleteDays}. "
                    + "Import the missing forecasts.",
                new MissingData(DataKind.History, past[^1].Day.Market.Id)
            );
    }
}
