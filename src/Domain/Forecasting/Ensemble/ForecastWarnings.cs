using System.Numerics.Tensors;
using SpreadDesk.Domain.Forecasting.Ensemble.Curves;
using SpreadDesk.Domain.Forecasting.Ensemble.Drivers;
using SpreadDesk.Domain.Forecasting.Ensemble.QuarterHours;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Forecasting.Ensemble;

/// <summary>What a trader should know before trusting a day's forecast.</summary>
internal static class ForecastWarnings
{
    private const int AmpleDays = 365;
    private const int RecentDays = 28;
    private const int QuarterLookBack = 60;
    private const int FewestQuarterDays = 7;
    private const int AmpleQuarterDays = 28;

    /// <summary>A forecast this many times the history's range outside that range is news to the model.</summary>
    private const double BeyondRecord = 0.15;

    /// <summary>A price this many price scales from the usual level is a spike.</summary>
    private const double Spike = 25;

    public static IEnumerable<string> Of(TrainingDays history, IReadOnlyList<CurveExample> past, MarketDay today) =>
        [
            .. OnHistory(history, today),
            .. OnPrices(past),
            .. Stored(history).SelectMany(driver => OnDriver(driver, history, today)),
        ];

    /// <exception cref="RefusalException">Too few recent days have quarter-hour prices.</exception>
    public static IEnumerable<string> OnQuarterHours(TrainingDays history, DeliveryDay day)
    {
        var since = day.Date.PlusDays(-QuarterLookBack);
        var count = history.Days.Count(past => past.Date >= since && QuarterDay.HasQuarterPrices(past));
        var have =
            $"{count} of the {QuarterLookBack} days before {day.Date.Iso()} have prices that differ within the hour";
        return count switch
        {
            < FewestQuarterDays => throw RefusalException.InsufficientHistory(
                $"A quarter-hour forecast needs {FewestQuarterDays} recent days of quarter-hour prices, and {have}. "
                    + "Ask for the resolution 'hour', or import them.",
                new MissingData(DataKind.History, day.Market.Id)
            ),
            < AmpleQuarterDays => [$"Only {have}, so the shape of the quarter-hours and its risk are rough."],
            _ => [],
        };
    }

    private static IEnumerable<string> OnHistory(TrainingDays history, MarketDay today)
    {
        if (history.Days.Length < AmpleDays)
        {
            yield return $"The model has little history, {history.Days.Length} days. "
                + "It has not seen every season, so its risk figures are less sure.";
        }

        var since = today.Date.PlusDays(-RecentDays);
        var recent = history.Days.Count(day => day.Date >= since);
        if (recent < RecentDays * 3 / 4)
        {
            yield return $"Only {recent} of the last {RecentDays} days have all their prices and forecasts, "
                + "so the model may lag behind the market.";
        }

        if (history.Days[^1].Date != today.Date.PlusDays(-1))
        {
            yield return $"{today.Date.PlusDays(-1).Iso()} lacks some of its forecasts, "
                + $"so {history.Days[^1].Date.Iso()} stands in for the day before.";
        }
    }

    private static IEnumerable<string> OnPrices(IReadOnlyList<CurveExample> past)
    {
        if (past.TakeLast(RecentDays / 4).All(day => day.Day.Price.Max() == day.Day.Price.Min()))
        {
            yield return $"Prices have not varied within any of the last {RecentDays / 4} days, "
                + "so the model expects next to no spread. Check the prices.";
        }

        var spike = past.TakeLast(RecentDays)
            .SelectMany(day =>
                day.Day.Price.Select(price =>
                    (
                        day.Day.Source.Date,
                        Price: price,
                        Size: Math.Abs(price - day.Scaling.PriceCentre) / day.Scaling.PriceScale
                    )
                )
            )
            .MaxBy(price => price.Size);
        if (spike.Size > Spike)
        {
            yield return $"The price of {spike.Price.Text("0.##")} on {spike.Date.Iso()} is far outside the "
                + "usual range. "
                + "Its pull on the forecast is limited, but check it.";
        }
    }

    private static IEnumerable<string> OnDriver(Series driver, TrainingDays history, MarketDay today)
    {
        var ranges = history.Days.Select(day => day[driver]).Where(curve => curve.IsComplete).Select(Range).ToArray();
        var (lowest, highest) = (ranges.Min(range => range.Lowest), ranges.Max(range => range.Highest));
        var (own, margin) = (Range(today[driver]), BeyondRecord * (highest - lowest));
        if (own.Highest > highest + margin || own.Lowest < lowest - margin)
        {
            var extreme = own.Highest > highest + margin ? own.Highest : own.Lowest;
            yield return $"The {driver.Name()} forecast reaches {extreme.Text("0.#")} MW, far outside the "
                + $"history's {lowest.Text("0.#")} to "
                + $"{highest.Text("0.#")} MW. Check it: the model has seen no such day, and may understate the risk.";
        }
        else if (lowest == highest)
        {
            yield return $"The {driver.Name()} forecast is always {lowest.Text("0.#")} MW, so it tells the "
                + "model nothing.";
        }

        foreach (
            var twin in Stored(history).Where(other => Series.Order.Compare(other, driver) > 0 && lowest < highest)
        )
        {
            if (history.Days.TakeLast(RecentDays).All(day => day[driver].Hours.SequenceEqual(day[twin].Hours)))
            {
                yield return $"The {driver.Name()} and {twin.Name()} forecasts have been identical for "
                    + $"{RecentDays} days. Check the import.";
            }
        }
    }

    private static IEnumerable<Series> Stored(TrainingDays history) =>
        history.Plan.Markets[0].Power.Where(one => one.Origin == PowerOrigin.Stored).Select(one => one.Series);

    private static (double Lowest, double Highest) Range(DayCurve curve) =>
        (TensorPrimitives.Min(curve.Hours), TensorPrimitives.Max(curve.Hours));
}
