using SpreadDesk.Domain.Markets;
using SpreadDesk.Domain.Scheduling;

namespace SpreadDesk.Infrastructure.Tests.Solver;

/// <summary>
/// The rules of docs/scheduling.md, written straight from a battery's settings, and a plain dynamic programme over
/// them. It shares no code with the scheduler.
/// </summary>
internal sealed class ReferenceBattery(Strategy strategy, IReadOnlyList<Slot> slots)
{
    private readonly BatterySettings battery = strategy.Battery.Settings;
    private readonly double hours = slots[0].Minutes / 60.0;

    private double Capacity => battery.CapacityMwh;

    private double Floor => battery.MinCharge * Capacity;

    private double Start => battery.InitialCharge * Capacity;

    private double End => (battery.FinalCharge ?? Math.Max(battery.InitialCharge, battery.MinCharge)) * Capacity;

    private double Retention => Math.Pow(1 - battery.SelfDischargePerHour, hours);

    /// <summary>
    /// The best cash less the price of cycles, when each slot sells one of some powers (or buys, if negative).
    /// </summary>
    /// <returns>Null when no volumes keep the limits.</returns>
    public double? Best(double[] prices, double buyStepMw, double sellStepMw)
    {
        double[] sales =
        [
            .. Enumerable.Range(0, 1 + (int)((battery.ChargePowerMw / buyStepMw) + 1e-9)).Select(n => -n * buyStepMw),
            .. Enumerable.Range(1, (int)((battery.DischargePowerMw / sellStepMw) + 1e-9)).Select(n => n * sellStepMw),
        ];
        return Best(prices, _ => sales, countsCycles: true);
    }

    /// <summary>
    /// The same, when each slot ends on one of some equally spaced charges and cycles are not capped.
    /// </summary>
    public double? BestOnGrid(double[] prices, int steps) =>
        Best(
            prices,
            charge =>
                Enumerable
                    .Range(0, steps + 1)
                    .Select(step => (Retention * charge) - (Capacity * step / steps))
                    .Select(fall =>
                        fall / hours * (fall > 0 ? battery.DischargeEfficiency : 1 / battery.ChargeEfficiency)
                    ),
            countsCycles: false
        );

    public double Cash(Schedule schedule, double[] prices) =>
        schedule.Slots.Zip(prices, (slot, price) => Cash(slot.SellMw - slot.BuyMw, price)).Sum();

    public void AssertDelivers(Schedule schedule)
    {
        var (charge, slack) = (Start, 1e-7 * Math.Max(1, Capacity));
        foreach (var (flow, rules) in schedule.Slots.Zip(Rules()))
        {
            var (sale, before) = (flow.SellMw - flow.BuyMw, charge);
            charge = After(before, sale);
            Assert.True(flow.BuyMw == 0 || flow.SellMw == 0);
            Assert.True(rules.Allow(before, sale, charge, slack), $"{rules} is broken by {flow}.");
            Assert.Equal(charge, flow.ChargeMwh, slack);
            Assert.Equal(strategy.LotMw is { } lot ? lot * Math.Round(sale / lot) : sale, sale, slack);
        }

        Assert.InRange(schedule.Slots.Sum(flow => Stored(-flow.BuyMw)), 0, (battery.MaxCycles * Capacity) + slack);
        Assert.Equal(End + schedule.RemainderMwh, charge, slack);
        Assert.True(schedule.RemainderMwh == 0 || schedule.RemainderMwh < Stored(-strategy.LotMw.GetValueOrDefault()));
    }

    private double? Best(double[] prices, Func<double, IEnumerable<double>> salesFrom, bool countsCycles)
    {
        const double Slack = 1e-10;
        Dictionary<(double, double), (double Charge, double Stored, double Value)> states = new()
        {
            [(0, 0)] = (Start, 0, 0),
        };
        foreach (var (rules, price) in Rules().Zip(prices))
        {
            var (earlier, _) = (states, states = []);
            foreach (var (charge, stored, value) in earlier.Values)
            {
                foreach (var sale in salesFrom(charge))
                {
                    var (after, total) = (After(charge, sale), countsCycles ? stored + Stored(sale) : 0);
                    var worth = value + Cash(sale, price) - (strategy.CyclePrice * Stored(sale) / Capacity);
                    var key = (Math.Round(after, 9) + 0.0, Math.Round(total, 7));
                    if (
                        rules.Allow(charge, sale, after, Slack)
                        && total <= (battery.MaxCycles * Capacity) + Slack
                        && !(states.TryGetValue(key, out var known) && known.Value >= worth)
                    )
                    {
                        states[key] = (after, total, worth);
                    }
                }
            }
        }

        var mostLeft = strategy.LotMw is { } lot ? Stored(-lot) - 1e-7 : Slack;
        return states
            .Values.Where(end => end.Charge >= End - Slack && end.Charge <= End + mostLeft)
            .Max(end => (double?)end.Value);
    }

    private double Stored(double saleMw) => Math.Max(0, -saleMw) * hours * battery.ChargeEfficiency;

    private double Released(double saleMw) => Math.Max(0, saleMw) * hours / battery.DischargeEfficiency;

    private double After(double charge, double saleMw) => (Retention * charge) + Stored(saleMw) - Released(saleMw);

    private double Cash(double saleMw, double price) =>
        (saleMw * hours * (saleMw > 0 ? price - battery.SellFeePerMwh : price + battery.BuyFeePerMwh))
        - (Released(saleMw) * (battery.CostPerMwh + battery.WearCostPerMwh));

    private SlotRules[] Rules()
    {
        SlotRules[] rules = [.. slots.Select(RulesOf)];
        var (fullest, keepsFloor) = (Start, Start >= Floor);
        foreach (var rule in rules)
        {
            fullest = Math.Min(After(fullest, -rule.MaxBuyMw), battery.MaxCharge * Capacity);
            keepsFloor &= fullest >= Floor - 1e-9;
        }

        return keepsFloor ? [.. rules.Select(rule => rule with { Least = Math.Max(rule.Least, Floor) })] : rules;
    }

    private SlotRules RulesOf(Slot slot)
    {
        var limits = battery.Limits.Where(limit => limit.Period.Overlaps(slot)).ToArray();
        var reserve = battery.Reserves.SingleOrDefault(held => held.Period.Overlaps(slot));
        var (up, down, callHours) = (reserve?.UpMw ?? 0, reserve?.DownMw ?? 0, (reserve?.Minutes ?? 0) / 60);
        var open = battery.Unavailable.Any(period => period.Overlaps(slot)) ? 0 : 1;
        var forUp = up > 0 ? Floor + (up * callHours / battery.DischargeEfficiency) : 0;
        var forDown = (battery.MaxCharge * Capacity) - (down * callHours * battery.ChargeEfficiency);
        return new(
            open * limits.Select(limit => limit.MaxBuyMw ?? 1e9).Append(battery.ChargePowerMw - down).Min(),
            open * limits.Select(limit => limit.MaxSellMw ?? 1e9).Append(battery.DischargePowerMw - up).Min(),
            limits.Select(limit => (limit.MinCharge ?? 0) * Capacity).Append(forUp).Max(),
            limits.Select(limit => (limit.MaxCharge ?? 1) * Capacity).Append(forDown).Min(),
            Floor
        );
    }

    private sealed record SlotRules(double MaxBuyMw, double MaxSellMw, double Least, double Most, double Floor)
    {
        public bool Allow(double before, double saleMw, double after, double slack) =>
            saleMw <= MaxSellMw + slack
            && -saleMw <= MaxBuyMw + slack
            && Math.Min(before, after) >= Least - slack
            && Math.Max(before, after) <= Most + slack
            && (saleMw <= slack || after >= Floor - slack);
    }
}
