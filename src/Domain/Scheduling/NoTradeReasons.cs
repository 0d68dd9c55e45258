namespace SpreadDesk.Domain.Scheduling;

/// <summary>Says why a day has no trade.</summary>
internal static class NoTradeReasons
{
    public static string Of(DayChoice choice, Decision decision) =>
        Cause(choice, decision)
        + (decision.Dispatch.IsIdle ? "" : " The slots still buy or sell what the charge calls for.");

    private static string Cause(DayChoice choice, Decision decision)
    {
        var (gate, strategy) = (choice.Gate, choice.Strategy);
        var confidence = strategy.Confidence.Text("0.##%");
        if (decision.Withdrawn is { } risk)
        {
            return $"The best trades each profit with {confidence} confidence, but the day does not once it pays for "
                + "the remainder of its lots or its self-discharge: it would lose with probability "
                + $"{risk.LossProbability.Text("0.0%")}.";
        }

        if (gate.Usable.Count == 0)
        {
            return strategy.Battery.Settings switch
            {
                { MaxCycles: > 0, Limits.Count: > 0 } or { MaxCycles: > 0, Reserves.Count: > 0 } =>
                    "The battery's limits and reserves leave no two slots to trade between.",
                { MaxCycles: > 0, Unavailable.Count: > 0 } =>
                    "The battery is unavailable for all of the day, or all but one slot.",
                _ => "The battery's cycle limit and charge window leave no energy to trade.",
            };
        }

        var best = gate.Usable.Max(gate.ExpectedPayoff);
        if (!best.IsProfit())
        {
            return "No spread is expected to cover the battery's losses and costs: the best trade would pay "
                + $"{best.Text("0.00")} per MWh.";
        }

        if (!best.Exceeds(choice.Day.CyclePricePerMwh))
        {
            return $"No spread is expected to earn the price of a cycle, {strategy.CyclePrice.Text("0.00")}: the best "
                + $"trade would pay {best.Text("0.00")} per MWh.";
        }

        return gate.Allowed.Count == 0
            ? $"No trade profits with {confidence} confidence, although the best is expected to pay "
                + $"{best.Text("0.00")} per MWh."
            : Unmet(choice, decision.Dispatch.Optimality);
    }

    private static string Unmet(DayChoice choice, Optimality optimality)
    {
        var (strategy, limits) = (choice.Strategy, TailLimits.Of(choice.Strategy));
        string?[] demands =
        [
            choice.Forced.Exists ? "is expected to pay more than only moving the charge" : "is expected to profit",
            strategy.LotMw is { } lot ? $"is in whole lots of {lot.Text()} MW" : null,
            limits.MaxValueAtRisk is { } loss
                ? $"loses at most {loss.Text()} with {strategy.Confidence.Text("0.##%")} confidence"
                : null,
            limits.MaxExpectedShortfall is { } limit ? $"keeps the expected shortfall within {limit.Text()}" : null,
        ];
        var wanted = Wording.List(demands.OfType<string>());
        return optimality == Optimality.Proven
            ? $"No schedule of the allowed trades {wanted}."
            : $"No schedule was found that {wanted}.";
    }
}
