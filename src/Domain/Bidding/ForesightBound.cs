using SpreadDesk.Domain.Forecasting;
using SpreadDesk.Domain.Scheduling;

namespace SpreadDesk.Domain.Bidding;

/// <summary>
/// The wait-and-see bound: the mean over the scenarios of the best schedule for each. Whatever the auction accepts is a
/// schedule, so no orders of any type can expect more.
/// </summary>
internal static class ForesightBound
{
    /// <summary>Scenarios times slots. Each scenario costs a schedule.</summary>
    private const int MostPrices = 250;

    /// <returns>
    /// Less the price of cycles. Null when the scenarios are too many, or a schedule is not proven to be the best.
    /// </returns>
    public static double? Of(IDayForecast forecast, Strategy strategy, Scheduler scheduler, Work work)
    {
        if (forecast.Scenarios is not { } scenarios || scenarios.Count * scenarios.SlotCount > MostPrices)
        {
            return null;
        }

        var (unlimited, total) = (strategy with { Confidence = 0, MaxExpectedShortfall = null }, 0.0);
        for (var scenario = 0; scenario < scenarios.Count; scenario++)
        {
            var known = new ScenarioForecast(forecast.Slots, PriceScenarios.FromCurves([scenarios.Curve(scenario)]))
            {
                Summary = forecast.Summary,
                Warnings = [],
                DependenceMethod = "",
            };
            if (scheduler.Plan(known, unlimited, work) is not { IsProvenOptimal: true } best)
            {
                return null;
            }

            total += best.Risk.ExpectedPayoff - (strategy.CyclePrice * best.Cycles);
        }

        return total / scenarios.Count;
    }
}
