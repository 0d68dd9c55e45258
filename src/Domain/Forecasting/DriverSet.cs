using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Forecasting;

/// <summary>The drivers that a day's forecast can rest on, and what the trader should know about the others.</summary>
internal sealed record DriverSet(IReadOnlyList<Series> Drivers, IReadOnlyList<string> Warnings)
{
    /// <summary>
    /// A load, wind or solar series that is absent for this many priced days has ended; before that it is merely late.
    /// </summary>
    private const int DaysUntilEnded = 28;

    /// <summary>
    /// A newer driver would cost more days than it is worth: the days before it began could not be learnt from.
    /// </summary>
    private const int DaysUntilEstablished = 90;

    /// <summary>Fuel prices stand still while their markets are shut.</summary>
    private const int DaysFuelHolds = 7;

    /// <param name="past">The days that the model learns from, ending yesterday.</param>
    /// <param name="fromWeather">Drivers that the day lacks, and that the model has weather for.</param>
    /// <exception cref="RefusalException">The day lacks a forecast that the market's recent days have.</exception>
    public static DriverSet For(ForecastInputs inputs, IReadOnlyList<MarketDay> past, params Series[] fromWeather)
    {
        var (today, established) = (inputs.Today, Established(past));
        var drivers = new List<Series>();
        var warnings = new List<string>();
        var missing = new List<string>();
        foreach (var driver in MarketDay.Drivers.Except(fromWeather).Where(driver => !inputs.Excluded.Excludes(driver)))
        {
            var curve = today[driver];
            if (!established.Contains(driver))
            {
                warnings.AddRange(Unused(driver, curve, past));
            }
            else if (driver.IsFuel() && curve.IsEmpty && double.IsNaN(LastFuelPrice(driver, past, past.Count)))
            {
                warnings.Add(
                    $"There is no {driver.Name()} price for {today.Date.Iso()} or the {DaysFuelHolds} days before, "
                        + "so the model does without it."
                );
            }
            else if (driver.IsFuel() || curve.IsComplete)
            {
                drivers.Add(driver);
                warnings.AddRange(Repaired(driver, today));
            }
            else
            {
                missing.Add(
                    curve.IsEmpty
                        ? driver.Name()
                        : $"{driver.Name()} ({(curve.MissingMinutes / 60.0).Text()} hours of it)"
                );
            }
        }

        return missing.Count == 0
            ? new DriverSet(drivers, warnings)
            : throw RefusalException.MissingForecast(
                $"The forecast of {Wording.List(missing)} is missing for {today.Date.Iso()}. "
                    + "Store it, then ask again.",
                new MissingData(DataKind.Forecasts, today.Day.Market.Id, today.Date)
            );
    }

    /// <summary>The drivers that <see cref="For"/> will choose if the day brings what the days before it did.</summary>
    public static DriverSet Expected(
        ForecastInputs inputs,
        IReadOnlyList<MarketDay> past,
        params Series[] fromWeather
    ) =>
        new(
            [
                .. Established(past)
                    .Except(fromWeather)
                    .Where(driver => !inputs.Excluded.Excludes(driver))
                    .Where(driver => !driver.IsFuel() || !double.IsNaN(LastFuelPrice(driver, past, past.Count))),
            ],
            []
        );

    /// <summary>
    /// The newest fuel price in the week before the day at an index, which may be one past the end; NaN when there is
    /// none.
    /// </summary>
    public static double LastFuelPrice(Series fuel, IReadOnlyList<MarketDay> past, int index)
    {
        for (var earlier = index - 1; earlier >= Math.Max(0, index - DaysFuelHolds); earlier--)
        {
            if (!past[earlier][fuel].IsEmpty)
            {
                return past[earlier].FuelPrice(fuel);
            }
        }

        return double.NaN;
    }

    private static Series[] Established(IReadOnlyList<MarketDay> past)
    {
        var priced = past.Where(day => day.Price.IsComplete).ToArray();
        var enough = Math.Max(1, Math.Min(DaysUntilEstablished, priced.Length / 2));
        return
        [
            .. MarketDay.Drivers.Where(driver =>
                priced.Count(day => driver.IsFuel() ? !day[driver].IsEmpty : day[driver].IsComplete) >= enough
                && priced.TakeLast(DaysUntilEnded).Any(day => !day[driver].IsEmpty)
            ),
        ];
    }

    private static IEnumerable<string> Unused(Series driver, DayCurve today, IReadOnlyList<MarketDay> past)
    {
        if (!today.IsEmpty)
        {
            yield return $"The {driver.Name()} given for the day is not used: the history has too few recent "
                + "days of it to learn from.";
        }
        else if (past.LastOrDefault(day => !day[driver].IsEmpty) is { } last)
        {
            yield return $"The {driver.Name()} series has no values after {last.Date.Iso()}, so the model does "
                + "without it.";
        }
    }

    private static IEnumerable<string> Repaired(Series driver, MarketDay today)
    {
        if (today[driver].IsEmpty)
        {
            yield return $"There is no {driver.Name()} price for {today.Date.Iso()}, so the last one before it "
                + "is used.";
        }
        else if (today[driver].BridgedMinutes > 0)
        {
            yield return $"The {driver.Name()} forecast for {today.Date.Iso()} lacks "
                + $"{today[driver].BridgedMinutes} minutes, which were bridged from the values beside them.";
        }
    }
}
