using NodaTime;
using SpreadDesk.Domain.Forecasting;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Domain.Scheduling;
using SpreadDesk.Support;
using static SpreadDesk.Support.GivenDays;

namespace SpreadDesk.Domain.Tests.Scheduling;

public sealed class PaperBatteryTests
{
    private static readonly BatterySettings Lossless = new()
    {
        DischargeEfficiency = 1,
        CostPerMwh = 0,
        MaxCycles = 1,
    };

    [Fact]
    public void The_schedule_equals_brute_force_on_random_days() => ForSeeds(500, random =>
        {
            var curves = RandomCurves(random, slots: random.Next(2, 11), scenarios: 20);
            var strategy = new Strategy
            {
                Battery = new(
                    new()
                    {
                        InitialCharge = random.Next(2),
                        MaxCycles = random.Next(5),
                        CostPerMwh = random.Next(10),
                    }
                ),
                Confidence = random.GetItems<double>([0, 0.8, 0.95], 1)[0],
                Settlement = (Settlement)random.Next(2),
            };

            var schedule = Plan(Hours(curves), strategy);

            Assert.Equal(
                BruteForce(curves, strategy, 0, (int)strategy.Battery.Settings.MaxCycles),
                schedule.Risk.ExpectedPayoff,
                1e-6
            );
            Assert.Equal(schedule.Trades.Count == 0, schedule.NoTradeReason is not null);
        });

    [Theory]
    [InlineData(2016, 5, 8, new[] { 14, 21 }, new[] { 115.09 })]
    [InlineData(2017, 1, 24, new[] { 4, 9, 12, 18 }, new[] { 73.86, 8.86 })]
    public void The_papers_worked_trades_settle_as_published(
        int year,
        int month,
        int day,
        int[] hours,
        double[] payoffs
    )
    {
        var prices = RealData.PaperYears.Day(new LocalDate(year, month, day)).Price.Hours.ToArray();
        var strategy = new Strategy
        {
            Battery = new(new() { DischargeEfficiency = 0.8 }),
            Settlement = Settlement.Paper,
        };

        var realised = RealisedPayoffs.Of(
            hours.Chunk(2).Select(pair => new Trade(pair[0], pair[1], 1, PayoffRisk.None)),
            [],
            strategy.Terms,
            prices
        );

        Assert.Equal(payoffs, realised.Trades.Select(payoff => Math.Round(payoff, 2)));
    }

    [Fact]
    public void At_negative_prices_a_full_battery_sells_and_buys_back_in_different_slots()
    {
        var schedule = Plan(Hours(Then(-100)), Lossless with { DischargeEfficiency = 0.81, InitialCharge = 1 });

        Assert.Equal([new(0, 0.81, 0), new(1, 0, 1), new(0, 0, 1)], schedule.Slots.Take(3));
        Assert.Equal(19, schedule.Settle(Then(-100)).Total, 1e-9);
    }

    [Fact]
    public void It_buys_in_the_negative_hour_and_not_beside_it()
    {
        var trade = Assert.Single(Plan(Hours(Then(10, -50, 10, 100)), Lossless).Trades);

        Assert.Equal((1, 3, 150), (trade.BuySlot, trade.SellSlot, trade.Risk.ExpectedPayoff));
    }

    [Fact]
    public void A_spread_that_does_not_cover_the_losses_is_not_traded()
    {
        var schedule = Plan(Hours(Then(100, 120)), Lossless with { DischargeEfficiency = 0.81 });

        Assert.Empty(schedule.Trades);
        Assert.Equal(PayoffRisk.None, schedule.Risk);
        Assert.Contains("would pay -2.80 per MWh", schedule.NoTradeReason);
    }

    [Fact]
    public void The_gate_refuses_a_large_quantile_of_the_wrong_sign_and_says_so()
    {
        double[][] curves =
        [
            [0, -200],
            .. Enumerable.Repeat<double[]>([0, 50], 19),
        ];

        var schedule = Plan(Hours(curves), Lossless);

        Assert.Empty(schedule.Trades);
        Assert.StartsWith("No trade profits with 95% confidence", schedule.NoTradeReason);
        var rejected = Assert.Single(schedule.Rejected);
        Assert.Equal(new Trade(0, 1, 1, new PayoffRisk(37.5, -200, 0.05, 200)), rejected.Trade);
        Assert.Contains("5% quantile is -200.00", rejected.Reason);
        Assert.Single(Plan(Hours(curves), new Strategy { Battery = new(Lossless), Confidence = 0.9 }).Trades);
    }

    [Fact]
    public void The_days_risk_keeps_the_dependence_between_trades()
    {
        var forecast = Hours([.. Enumerable.Range(0, 20).Select(step => new double[] { 0, 10 + step, 0, 40 - step })]);

        var schedule = Plan(forecast, Lossless with { MaxCycles = 2 });

        Assert.Equal([10, 21], schedule.Trades.Select(trade => trade.Risk.PayoffQuantile));
        Assert.Equal(new PayoffRisk(50, 50, 0, -50), schedule.Risk);
        Assert.Equal(forecast.DependenceMethod, schedule.RiskMethod);
    }

    [Fact]
    public void Of_equal_schedules_the_one_with_fewest_trades_is_taken() =>
        Assert.Single(Plan(Hours([0, 10, 10, 20]), Lossless with { MaxCycles = 2 }).Trades);

    [Fact]
    public void A_trade_is_settled_as_placed_when_its_spread_turns() =>
        Assert.Equal(-30, Plan(Hours([10, 50]), Lossless).Settle([50, 20]).Total);

    [Theory]
    [InlineData("01:30", "02:00", new[] { 1 })]
    [InlineData("02:00", "03:01", new[] { 2, 3, 4 })]
    [InlineData("23:00", "01:00", new[] { 0, 24 })]
    public void A_daily_outage_closes_each_slot_that_it_touches_on_the_long_autumn_day(
        string from,
        string to,
        int[] closed
    )
    {
        var pattern = NodaTime.Text.LocalTimePattern.CreateWithInvariantCulture("HH:mm");
        var battery = new BatterySettings
        {
            Unavailable = [new TimeRange.Daily(pattern.Parse(from).Value, pattern.Parse(to).Value)],
        };

        var day = new BatteryDay(
            new Strategy { Battery = new(battery) },
            RealData.Germany.Day(new LocalDate(2024, 10, 27)).Slots(Resolution.Hour)
        );

        Assert.Equal(
            closed,
            Enumerable.Range(0, 25).Where(slot => day.MaxBuyMw(slot) == 0 && day.MaxSellMw(slot) == 0)
        );
    }

    [Fact]
    public void A_battery_that_is_out_all_day_says_so()
    {
        var schedule = Plan(
            Hours(Then(0, 100)),
            Lossless with
            {
                Unavailable = [new TimeRange.Once(Day.Start, Day.End)],
            }
        );

        Assert.Contains("unavailable", schedule.NoTradeReason);
    }

    private static Schedule Plan(IDayForecast forecast, BatterySettings battery) =>
        Plan(forecast, new Strategy { Battery = new(battery) });

    private static Schedule Plan(IDayForecast forecast, Strategy strategy) =>
        NoSolver.Scheduler.Plan(forecast, strategy, new Work { Cores = 1 });

    private static double BruteForce(double[][] curves, Strategy strategy, int from, int cycles)
    {
        var best = 0.0;
        foreach (var pair in SlotPair.All(curves[0].Length).Where(pair => cycles > 0 && pair.Earlier >= from))
        {
            var (buy, sell) =
                strategy.Battery.Settings.InitialCharge == 0 ? (pair.Earlier, pair.Later) : (pair.Later, pair.Earlier);
            var buyWeight = strategy.Settlement == Settlement.Cash ? 1 : 0.92;
            var payoffs = curves
                .Select(curve => (0.92 * curve[sell]) - (buyWeight * curve[buy]) - strategy.Battery.Settings.CostPerMwh)
                .Order()
                .ToArray();
            if (strategy.Confidence == 0 || payoffs[strategy.Confidence == 0.8 ? 3 : 0] > 1e-9)
            {
                best = Math.Max(best, payoffs.Average() + BruteForce(curves, strategy, pair.Later + 1, cycles - 1));
            }
        }

        return best;
    }
}
