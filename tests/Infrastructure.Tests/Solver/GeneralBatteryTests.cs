using System.Text.Json;
using NodaTime;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Backtesting;
using SpreadDesk.Domain.Forecasting;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Domain.Scheduling;
using SpreadDesk.Infrastructure.Solver;
using SpreadDesk.Support;
using static SpreadDesk.Support.GivenDays;

namespace SpreadDesk.Infrastructure.Tests.Solver;

public sealed class GeneralBatteryTests
{
    private static readonly BatterySettings TwoHours = new()
    {
        CapacityMwh = 2,
        DischargeEfficiency = 1,
        CostPerMwh = 0,
    };

    [Fact]
    public void Losses_apply_on_the_way_in_and_on_the_way_out()
    {
        var battery = new BatterySettings
        {
            ChargeEfficiency = 0.9,
            DischargeEfficiency = 0.9,
            CostPerMwh = 0,
            MaxCycles = 1,
        };

        var schedule = new Strategy { Battery = new(battery) }.Plan(Hours(Then(100, 200)));

        Assert.Equal(new SlotFlow(1, 0, 0.9), schedule.Slots[0]);
        Assert.Equal(0.81, schedule.Slots.Sum(slot => slot.SellMw), 1e-9);
        Assert.Equal(62, schedule.Settle(Then(100, 200)).Total, 1e-6);
    }

    [Fact]
    public void A_half_full_battery_both_sells_first_and_buys_first() =>
        Assert.Equal(
            [(1, 0), (2, 3)],
            Pairs(new Strategy { Battery = new(TwoHours with { InitialCharge = 0.5 }) }.Plan(Hours([90, 10, 20, 80])))
        );

    [Fact]
    public void Trades_are_paired_first_in_first_out() =>
        Assert.Equal([(0, 2), (1, 3)], Pairs(new Strategy { Battery = new(TwoHours) }.Plan(Hours([20, 10, 80, 90]))));

    [Fact]
    public void The_pairing_gives_way_to_the_gate()
    {
        var schedule = new Strategy { Battery = new(TwoHours) }.Plan(Hours([50, 10, 40, 90], [10, 10, 80, 90]));

        Assert.Equal([(0, 3), (1, 2)], Pairs(schedule));
    }

    [Fact]
    public void The_remainder_of_whole_lots_is_stated_and_paid_for()
    {
        var schedule = new Strategy { Battery = new(TwoHours with { DischargeEfficiency = 0.92 }), LotMw = 0.1 }.Plan(
            Hours([10, 100])
        );

        Assert.Equal([(1, 0), (0, 0.9)], schedule.Slots.Select(slot => (slot.BuyMw, slot.SellMw)));
        Assert.Equal(1 - (0.9 / 0.92), schedule.RemainderMwh, 1e-9);
        Assert.Equal(80, schedule.Risk.ExpectedPayoff, 1e-6);
        Assert.Contains(schedule.Warnings, warning => warning.Contains("valued at nothing"));
    }

    [Fact]
    public void A_full_battery_whose_lots_cannot_balance_says_why_it_does_not_trade()
    {
        var schedule = new Strategy { Battery = new(new() { InitialCharge = 1 }), LotMw = 0.1 }.Plan(Hours([100, 10]));

        Assert.Contains("whole lots of 0.1 MW", schedule.NoTradeReason);
        Assert.Contains(schedule.Warnings, warning => warning.Contains("starts full"));
    }

    [Theory]
    [InlineData(40, 1)]
    [InlineData(10, 0.25)]
    [InlineData(0, 0)]
    [InlineData(-5, 0)]
    public void A_limit_on_the_shortfall_scales_a_risky_trade_down(double limit, double energyMwh)
    {
        var forecast = Hours([
            [0, -40],
            .. Enumerable.Repeat<double[]>([0, 50], 19),
        ]);

        var schedule = new Strategy
        {
            Battery = new(TwoHours),
            Confidence = 0,
            MaxExpectedShortfall = limit,
        }.Plan(forecast);

        Assert.Equal(energyMwh, schedule.Slots[0].BuyMw);
        Assert.Equal(40 * energyMwh, schedule.Risk.ExpectedShortfall, 1e-9);
        Assert.Equal(energyMwh == 0, schedule.NoTradeReason?.Contains("expected shortfall") == true);
    }

    [Fact]
    public void A_limit_on_the_shortfall_is_met_by_other_volumes_and_never_by_another_pairing()
    {
        var forecast = new PairByPairForecast(
            Hours(RandomCurves(new Random(5), slots: 24, scenarios: 100)),
            shift: 0,
            stretch: 0.3
        );
        var strategy = new Strategy { Battery = new(TwoHours with { CapacityMwh = 4 }), Confidence = 0 };
        var free = strategy.Plan(forecast);
        var limit = free.Risk.ExpectedShortfall - 0.5;

        var limited = (strategy with { MaxExpectedShortfall = limit }).Plan(forecast);

        Assert.InRange(limited.Risk.ExpectedShortfall, limit - 2, limit);
        Assert.NotEqual(free.Slots, limited.Slots);
        Assert.Equal(
            limited.Trades.Select(trade => trade.SellSlot).Order(),
            limited.Trades.Select(trade => trade.SellSlot)
        );
        Assert.False(limited.IsProvenOptimal);
    }

    [Fact]
    public void An_answer_that_stops_at_the_node_limit_says_so_and_is_the_same_every_time()
    {
        var forecast = new PairByPairForecast(Hours(RandomCurves(new Random(2), slots: 24, scenarios: 1)), shift: 1);
        var battery = new BatterySettings
        {
            CapacityMwh = 2.3,
            ChargeEfficiency = 0.93,
            InitialCharge = 0.4,
            MaxCycles = 9,
        };
        var strategy = new Strategy { Battery = new(battery), LotMw = 0.1 };
        var hurried = new OrToolsSolver { NodeLimit = 1 };

        var schedule = strategy.Plan(forecast, hurried);

        Assert.False(schedule.IsProvenOptimal);
        Assert.NotEmpty(schedule.Trades);
        Assert.Contains(schedule.Warnings, warning => warning.Contains("not proven"));
        Assert.Equal(
            JsonSerializer.Serialize(schedule),
            JsonSerializer.Serialize(strategy.Plan(forecast, hurried, cores: 2))
        );
    }

    [Fact]
    public void Perfect_foresight_on_quarter_hours_equals_the_reference()
    {
        var quarters = new Strategy
        {
            Battery = new(new() { DischargeEfficiency = 0.9 }),
            Resolution = Resolution.QuarterHour,
        };
        Strategy[] strategies =
        [
            quarters with
            {
                Resolution = Resolution.Hour,
            },
            quarters,
            quarters with
            {
                Battery = quarters.Battery.With(battery => battery with { CapacityMwh = 2 }),
            },
        ];

        var days = new Backtest(
            RealData.WithQuarterHours,
            ScriptedModel.Flat,
            strategies,
            new Scheduler(new OrToolsSolver()),
            new FitCache()
        ).Run(new DateInterval(new LocalDate(2025, 11, 1), new LocalDate(2026, 2, 12)), new Work());

        var results = BacktestSummary.Of(days, strategies).Strategies;
        Assert.Equal(
            [5950.94, 7339.60, 12790.03],
            results.Select(result => Math.Round(result.PerfectForesightPayoff, 2))
        );
    }

    private static IEnumerable<(int Buy, int Sell)> Pairs(Schedule schedule) =>
        schedule.Trades.Select(trade => (trade.BuySlot, trade.SellSlot));
}
