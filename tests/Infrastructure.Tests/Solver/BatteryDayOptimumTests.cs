using NodaTime;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Distributions;
using SpreadDesk.Domain.Forecasting;
using SpreadDesk.Domain.Forecasting.Given;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Domain.Scheduling;
using SpreadDesk.Domain.Scheduling.Limits;
using SpreadDesk.Domain.Scheduling.Lots;
using SpreadDesk.Support;
using static SpreadDesk.Support.GivenDays;

namespace SpreadDesk.Infrastructure.Tests.Solver;

/// <summary>Batteries with every kind of limit, against <see cref="ReferenceBattery"/>.</summary>
public sealed class BatteryDayOptimumTests
{
    /// <summary>The scheduler gives up about a ten-thousandth for each MWh to break ties.</summary>
    private const double Tolerance = 2e-3;

    [Fact]
    public void In_lots_the_optimum_is_exact_and_only_an_impossible_day_is_refused()
    {
        var refused = 0;
        ForSeeds(400, random =>
        {
            var battery = RandomDay(random, hours: 7) with { SelfDischargePerHour = random.OneOf(0, 0.0005, 0.02) };
            var strategy = Ungated(random, battery) with { LotMw = random.OneOf(0.25, 0.3, 0.5) };
            var forecast = Hours(RandomCurves(random, slots: 7, scenarios: 1));
            refused += AssertBest(strategy, forecast, strategy.LotMw.Value, strategy.LotMw.Value) ? 0 : 1;
        });

        Assert.InRange(refused, 20, 200);
    }

    /// <summary>With every limit a whole number of quarter MWh, the best volumes are so too.</summary>
    [Fact]
    public void Without_lots_the_optimum_is_exact() => ForSeeds(200, random =>
        {
            var strategy = Ungated(random, OnQuarters(random, hours: 12));
            AssertBest(strategy, Hours(RandomCurves(random, slots: 12, scenarios: 1)), 0.25 / 0.9, 0.25 * 0.8);
        });

    [Fact]
    public void With_self_discharge_the_optimum_is_what_ever_finer_grids_approach() => ForSeeds(30, random =>
        {
            var battery = OnQuarters(random, hours: 6) with { SelfDischargePerHour = 0.02, MaxCycles = 100 };
            var strategy = Ungated(random, battery with { Unavailable = [] });
            var forecast = Hours(RandomCurves(random, slots: 6, scenarios: 1));
            var reference = new ReferenceBattery(strategy, forecast.Slots);
            if (reference.BestOnGrid(forecast.Scenarios.Curve(0), steps: 400) is { } onGrid)
            {
                var schedule = strategy.Plan(forecast);
                reference.AssertDelivers(schedule);
                Assert.InRange(Worth(schedule) - onGrid, -Tolerance, 1.5);
            }
        });

    [Theory]
    [InlineData(2024, 3, 31, 23, false)]
    [InlineData(2024, 10, 27, 25, false)]
    [InlineData(2025, 5, 11, 24, false)]
    [InlineData(2025, 10, 26, 100, true)]
    public void On_real_days_the_optimum_is_exact(int year, int month, int date, int slots, bool inQuarters)
    {
        var day = RealData.WithQuarterHours.Day(new LocalDate(year, month, date));
        var resolution = inQuarters ? Resolution.QuarterHour : Resolution.Hour;
        var prices = day.Price.At(resolution).ToArray();
        var forecast = new GivenForecast(RealData.Germany.Day(new(year, month, date)).Slots(resolution), [prices]);
        var solved = 0;
        ForSeeds(8, random =>
        {
            var inLots = Ungated(random, RandomDay(random, hours: 24)) with { LotMw = 0.5, Resolution = resolution };
            var free = Ungated(random, OnQuarters(random, hours: 24)) with { Resolution = resolution };
            solved += AssertBest(inLots, forecast, 0.5, 0.5) ? 1 : 0;
            solved += AssertBest(free, forecast, 0.25 / 0.9, 0.25 * 0.8) ? 1 : 0;
        });

        Assert.Equal(slots, prices.Length);
        Assert.InRange(solved, 8, 16);
    }

    [Fact]
    public void The_two_searches_in_lots_agree()
    {
        var proven = 0;
        ForSeeds(100, random =>
        {
            var strategy = Ungated(random, RandomDay(random, hours: 24)) with { LotMw = random.OneOf(0.1, 0.25) };
            var day = new BatteryDay(strategy, Day.Slots(Resolution.Hour));
            var problem = new StorageProblem(day, RandomCurves(random, slots: 24, scenarios: 1)[0]);
            var lot = Assert.IsType<Lot>(problem.Lot);

            var onGrid = Assert.IsType<LotGridSearch>(LotGridSearch.For(problem, lot)).Best(new Work()).Best;
            var inBeam = LotBeamSearch.Best(problem, lot, new Work());

            if (inBeam.IsProven)
            {
                proven++;
                Assert.Equal(Value(onGrid), Value(inBeam.Best), 1e-5);
            }

            double Value(SlotVolumes? volumes) => volumes is null ? double.MinValue : problem.Value(volumes);
        });

        Assert.InRange(proven, 95, 100);
    }

    [Fact]
    public void No_gate_refuses_a_possible_day_and_every_figure_is_that_of_the_slots() => ForSeeds(300, random =>
        {
            var battery = RandomDay(random, hours: 8) with { SelfDischargePerHour = random.OneOf(0, 0.01) };
            var strategy = Ungated(random, battery) with { LotMw = random.OneOf<double?>(null, 0.25) };
            var curves = RandomCurves(random, slots: 8, scenarios: random.OneOf(20, 50));
            var given = Hours(curves);
            if (Record.Exception(() => strategy.Plan(given)) is RefusalException)
            {
                return;
            }

            var forecast = random.OneOf<IDayForecast>(
                given,
                given,
                new PairByPairForecast(given, shift: 1, stretch: 0.2)
            );
            strategy = strategy with
            {
                Confidence = 0.95,
                Gate = random.OneOf(Gate.Trade, Gate.Day),
                MaxExpectedShortfall = random.OneOf<double?>(null, null, 5),
            };

            var schedule = strategy.Plan(forecast);

            var reference = new ReferenceBattery(strategy, given.Slots);
            reference.AssertDelivers(schedule);
            Assert.All(curves, prices =>
                Assert.Equal(reference.Cash(schedule, prices), schedule.Settle(prices).Total, 1e-5)
            );
            Assert.All(schedule.Trades, trade =>
                Assert.True(strategy.Gate == Gate.Day || trade.Risk.PayoffQuantile > 0)
            );
            var isExcused = schedule.Warnings.Any(warning => warning.Contains("must buy or sell"));
            Assert.True(isExcused || TailLimits.Of(strategy).AreKeptBy(schedule.Risk));
            if (forecast == given)
            {
                var cash = new SampleDistribution([.. curves.Select(prices => reference.Cash(schedule, prices))]);
                Assert.Equal(cash.Mean, schedule.Risk.ExpectedPayoff, 1e-5);
                Assert.Equal(cash.Quantile(0.05), schedule.Risk.PayoffQuantile, 1e-5);
            }
        });

    [Fact]
    public void On_one_curve_the_trade_gate_costs_nothing_whatever_the_day_must_do() => ForSeeds(200, random =>
        {
            var strategy = Ungated(random, OnQuarters(random, hours: 12) with { MinCharge = 0 }) with
            {
                Confidence = 0.95,
            };
            AssertBest(strategy, Hours(RandomCurves(random, slots: 12, scenarios: 1)), 0.25 / 0.9, 0.25 * 0.8);
        });

    private static double Worth(Schedule schedule) =>
        schedule.Risk.ExpectedPayoff - (schedule.CyclePrice * schedule.Cycles);

    /// <returns>False for an impossible day.</returns>
    private static bool AssertBest(Strategy strategy, GivenForecast forecast, double buyStepMw, double sellStepMw)
    {
        var reference = new ReferenceBattery(strategy, forecast.Slots);
        if (reference.Best(forecast.Scenarios.Curve(0), buyStepMw, sellStepMw) is not { } best)
        {
            Assert.Equal("impossible-day", Assert.Throws<RefusalException>(() => strategy.Plan(forecast)).Code);
            return false;
        }

        var schedule = strategy.Plan(forecast);
        reference.AssertDelivers(schedule);
        Assert.Equal(best, Worth(schedule), Tolerance);
        Assert.True(schedule.IsProvenOptimal);
        return true;
    }

    private static Strategy Ungated(Random random, BatterySettings battery) =>
        new()
        {
            Battery = new(battery),
            Confidence = 0,
            CyclePrice = random.OneOf(0, 0, 25),
        };

    private static TimeRange.Daily Period(Random random, int hours)
    {
        var from = new LocalTime(random.Next(1, hours - 1), 0);
        return new(from, from.PlusMinutes(random.OneOf(45, 60, 120)));
    }

    private static BatterySettings RandomDay(Random random, int hours) =>
        new()
        {
            CapacityMwh = 1 + random.NextDouble(),
            ChargeEfficiency = random.OneOf(1, 0.93),
            DischargeEfficiency = random.OneOf(1, 0.92, 0.75),
            CostPerMwh = random.OneOf(0, 5),
            BuyFeePerMwh = random.OneOf(0, 7),
            SellFeePerMwh = random.OneOf(0, 2),
            MinCharge = random.OneOf(0, 0.15),
            InitialCharge = random.OneOf(0, 0.15, 0.4, 0.7),
            FinalCharge = random.OneOf<double?>(null, 0.15, 0.6),
            MaxCycles = random.OneOf(0.8, 1.5, 4),
            Unavailable = random.Next(3) == 0 ? [Period(random, hours)] : [],
            Limits =
            [
                .. new OperatingLimit[]
                {
                    new(Period(random, hours), MaxBuyMw: 0.6 * random.NextDouble()),
                    new(Period(random, hours), MaxSellMw: 0.6 * random.NextDouble()),
                    new(Period(random, hours), MinCharge: 0.8 * random.NextDouble()),
                    new(Period(random, hours), MaxCharge: 0.3 + (0.6 * random.NextDouble())),
                }.Where(_ => random.Next(2) == 0),
            ],
            Reserves =
                random.Next(2) == 0
                    ? [new(Period(random, hours), 0.4 * random.NextDouble(), random.OneOf(0, 0.3), 30)]
                    : [],
        };

    private static BatterySettings OnQuarters(Random random, int hours) =>
        RandomDay(random, hours) with
        {
            CapacityMwh = 2,
            ChargeEfficiency = 0.9,
            DischargeEfficiency = 0.8,
            ChargePowerMw = random.OneOf(0.75, 1, 2) / 0.9,
            DischargePowerMw = random.OneOf(0.5, 1, 2) * 0.8,
            MinCharge = random.OneOf(0, 0.25),
            InitialCharge = random.Next(9) / 8.0,
            FinalCharge = random.OneOf<double?>(null, random.Next(2, 9) / 8.0),
            MaxCycles = random.Next(4, 25) / 8.0,
            Limits =
            [
                .. new OperatingLimit[]
                {
                    new(Period(random, hours), MaxBuyMw: 0.25 / 0.9, MaxSellMw: 0.5 * 0.8),
                    new(Period(random, hours), MinCharge: random.Next(9) / 8.0),
                    new(Period(random, hours), MaxCharge: random.Next(2, 9) / 8.0),
                }.Where(_ => random.Next(2) == 0),
            ],
            Reserves = random.Next(2) == 0 ? [new(Period(random, hours), 0.25 * 0.8, 0.25 / 0.9, 60)] : [],
        };
}
