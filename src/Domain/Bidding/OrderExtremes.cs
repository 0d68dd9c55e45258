using SpreadDesk.Domain.Scheduling;

namespace SpreadDesk.Domain.Bidding;

/// <summary>The least and the most charge at a slot's end.</summary>
internal readonly record struct ChargeRange(double LowestMwh, double HighestMwh);

/// <summary>
/// The extremes over every combination of orders that the auction could accept at prices from the floor to the cap.
/// Charge, power and cycles are linear in the accepted orders and the auction's choices are independent, so each
/// extreme is reached by taking the extreme option of every choice.
/// </summary>
internal sealed class OrderExtremes
{
    private readonly BatteryDay day;
    private readonly Option[][] choices;

    public OrderExtremes(IReadOnlyList<Order> orders, BatteryDay day, ExchangeRules exchange)
    {
        this.day = day;
        choices =
        [
            .. OrderChoice
                .Of(orders)
                .Select(choice => choice.AlwaysClears(exchange) ? choice.Options : choice.Options.Append([]))
                .Select(options => options.Select(OptionOf).ToArray()),
        ];
    }

    public ChargeRange[] ChargeRanges() =>
        [
            .. Enumerable
                .Range(0, day.SlotCount)
                .Select(slot => new ChargeRange(
                    Charge(slot, options => options.Min(option => option.AddedMwh[slot])),
                    Charge(slot, options => options.Max(option => option.AddedMwh[slot]))
                )),
        ];

    /// <summary>A limit that some combination breaks; null when all are deliverable.</summary>
    public Violation? FirstViolation()
    {
        var seen = new HashSet<string>();
        foreach (var measure in Measures())
        {
            int[] worst = [.. choices.Select(options => options.Index().MaxBy(option => measure(option.Item)).Index)];
            var accepted = choices.Zip(worst).SelectMany(choice => choice.First[choice.Second].Orders);
            if (
                seen.Add(string.Join(',', worst))
                && day.Violations(accepted.Flows(day.SlotCount)).FirstOrDefault() is { } violation
            )
            {
                return violation;
            }
        }

        return null;
    }

    private IEnumerable<Func<Option, double>> Measures()
    {
        yield return option => option.Flows.BuyMw.Sum();
        foreach (var slot in Enumerable.Range(0, day.SlotCount))
        {
            yield return option => option.AddedMwh[slot];
            yield return option => -option.AddedMwh[slot];
            yield return option => option.Flows.BuyMw[slot] + option.Flows.SellMw[slot];
        }
    }

    private double Charge(int slot, Func<Option[], double> added) =>
        day.Tidy((day.StartMwh * Math.Pow(day.Retention, slot + 1)) + choices.Sum(added));

    private Option OptionOf(IReadOnlyList<Order> orders)
    {
        var (flows, addedMwh) = (orders.Flows(day.SlotCount), new double[day.SlotCount]);
        for (var slot = 0; slot < addedMwh.Length; slot++)
        {
            addedMwh[slot] = day.ChargeAfter(slot == 0 ? 0 : addedMwh[slot - 1], flows.BuyMw[slot], flows.SellMw[slot]);
        }

        return new Option(orders, flows, addedMwh);
    }

    /// <param name="AddedMwh">What it has added to the charge by each slot's end.</param>
    private sealed record Option(IReadOnlyList<Order> Orders, MeteredFlows Flows, double[] AddedMwh);
}
