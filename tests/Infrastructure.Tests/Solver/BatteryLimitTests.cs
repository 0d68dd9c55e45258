using SpreadDesk.Domain.Distributions;
using SpreadDesk.Domain.Forecasting;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Domain.Scheduling;
using SpreadDesk.Support;

namespace SpreadDesk.Infrastructure.Tests.Solver;

/// <summary>Checks schedules from their metered volumes, as a grid operator and an accountant would.</summary>
public sealed class BatteryLimitTests
{
    [Fact]
    public void Any_battery_keeps_its_limits_and_is_paid_its_metered_cash_flow() => GivenDays.ForSeeds(400, random =>
        {
            var battery = random.NextBattery();
            var strategy = new Strategy
            {
                Battery = new(battery),
                Confidence = random.OneOf(0, 0.8, 0.95),
                Resolution = random.OneOf(Resolution.Hour, Resolution.QuarterHour),
                LotMw = random.Next(3) == 0 ? battery.ChargePowerMw / random.OneOf(5, 7.5, 10) : null,
                MaxExpectedShortfall = random.Next(3) == 0 ? battery.CapacityMwh * random.Next(-15, 5) : null,
            };
            var curves = GivenDays.RandomCurves(
                random,
                slots: random.Next(2, strategy.LotMw is null ? 25 : 9),
                scenarios: 30
            );
            IDayForecast given = GivenDays.At(strategy.Resolution, curves);
            var forecast = random.OneOf(
                given,
                given,
                new PairByPairForecast(given, shift: random.OneOf(0, 2), stretch: 0.2)
            );

            var schedule = strategy.Plan(forecast);

            AssertDeliverable(schedule, strategy);
            AssertTradesPassTheGate(schedule, strategy);
            Assert.All(curves, prices =>
                Assert.Equal(
                    CashFlow(schedule, strategy, prices),
                    schedule.Settle(prices).Total,
                    1e-4 * battery.CapacityMwh
                )
            );
            Assert.True(
                schedule.Trades.Count == 0 || !(schedule.Risk.ExpectedShortfall > strategy.MaxExpectedShortfall)
            );
            if (forecast == given)
            {
                var outcomes = new SampleDistribution([
                    .. curves.Select(prices => CashFlow(schedule, strategy, prices)),
                ]);
                Assert.Equal(outcomes.Mean, schedule.Risk.ExpectedPayoff, 1e-4 * battery.CapacityMwh);
                Assert.Equal(
                    -outcomes.TailMean(strategy.TailProbability),
                    schedule.Risk.ExpectedShortfall,
                    1e-4 * battery.CapacityMwh
                );
                Assert.True(schedule.IsProvenOptimal);
            }
        });

    private static double SlotHours(Strategy strategy) => (int)strategy.Resolution / 60.0;

    private static double CashFlow(Schedule schedule, Strategy strategy, double[] prices)
    {
        var battery = strategy.Battery.Settings;
        var cycledMwh = schedule.Slots.Sum(slot => slot.SellMw) * SlotHours(strategy) / battery.DischargeEfficiency;
        return schedule
                .Slots.Zip(prices, (slot, price) => (slot.SellMw - slot.BuyMw) * SlotHours(strategy) * price)
                .Sum() - (cycledMwh * (battery.CostPerMwh + battery.WearCostPerMwh));
    }

    private static void AssertDeliverable(Schedule schedule, Strategy strategy)
    {
        var (battery, hours) = (strategy.Battery.Settings, SlotHours(strategy));
        var slack = 1e-7 * Math.Max(1, battery.CapacityMwh);
        var start = battery.InitialCharge * battery.CapacityMwh;
        var charge = start;
        foreach (var (position, slot) in schedule.Slots.Zip(GivenDays.Day.Slots(strategy.Resolution)))
        {
            Assert.True(position.BuyMw == 0 || position.SellMw == 0);
            Assert.InRange(position.BuyMw, 0, battery.ChargePowerMw + slack);
            Assert.InRange(position.SellMw, 0, battery.DischargePowerMw + slack);
            charge +=
                hours * ((position.BuyMw * battery.ChargeEfficiency) - (position.SellMw / battery.DischargeEfficiency));
            Assert.Equal(charge, position.ChargeMwh, slack);
            Assert.InRange(
                charge,
                (battery.MinCharge * battery.CapacityMwh) - slack,
                (battery.MaxCharge * battery.CapacityMwh) + slack
            );
            var power = position.BuyMw + position.SellMw;
            Assert.Equal(strategy.LotMw is { } lot ? lot * Math.Round(power / lot) : power, power, slack);
            var (from, to) = (slot.Start.ToInstant(), slot.Start.PlusMinutes(slot.Minutes).ToInstant());
            Assert.True(
                power == 0
                    || !battery.Unavailable.OfType<TimeRange.Once>().Any(outage => outage.From < to && from < outage.To)
            );
        }

        Assert.InRange(
            schedule.Slots.Sum(slot => slot.BuyMw) * hours * battery.ChargeEfficiency,
            0,
            (battery.MaxCycles * battery.CapacityMwh) + slack
        );
        Assert.Equal(start + schedule.RemainderMwh, charge, slack);
        Assert.True(
            schedule.RemainderMwh == 0 || schedule.RemainderMwh < strategy.LotMw * hours * battery.ChargeEfficiency
        );
    }

    private static void AssertTradesPassTheGate(Schedule schedule, Strategy strategy)
    {
        var battery = strategy.Battery.Settings;
        var slack = 1e-7 * Math.Max(1, battery.CapacityMwh);
        Assert.All(schedule.Trades, trade =>
            Assert.True(trade.EnergyMwh > 0 && (!strategy.IsGated || trade.Risk.PayoffQuantile > 0))
        );
        foreach (var slot in Enumerable.Range(0, schedule.Slots.Count))
        {
            var boughtFirst = schedule
                .Trades.Where(trade => trade.BuySlot <= slot && slot < trade.SellSlot)
                .Sum(trade => trade.EnergyMwh);
            var soldFirst = schedule
                .Trades.Where(trade => trade.SellSlot <= slot && slot < trade.BuySlot)
                .Sum(trade => trade.EnergyMwh);
            Assert.InRange(boughtFirst, 0, ((battery.MaxCharge - battery.InitialCharge) * battery.CapacityMwh) + slack);
            Assert.InRange(soldFirst, 0, ((battery.InitialCharge - battery.MinCharge) * battery.CapacityMwh) + slack);
        }
    }
}
