using System.Text.Json;
using NodaTime;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Backtesting;
using SpreadDesk.Domain.Bidding;
using SpreadDesk.Domain.Forecasting;
using SpreadDesk.Domain.Forecasting.Given;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Domain.Scheduling;
using SpreadDesk.Domain.Warranty;
using SpreadDesk.Infrastructure.Solver;
using SpreadDesk.Support;

namespace SpreadDesk.Infrastructure.Tests.Warranty;

/// <summary>Backtests whose days hand on their charge and their use of cycles.</summary>
public sealed class LinkedDayTests
{
    private static readonly LocalDate Last = new(2025, 1, 10);
    private static readonly DateInterval Dates = new(Last.PlusDays(-19), Last);
    private static readonly MarketData Data = GeneratedData.Until(Last, 60);
    private static readonly Scheduler Scheduler = new(new OrToolsSolver());

    /// <summary>The last three days' curves are the scenarios.</summary>
    private static readonly ScriptedModel Lookback = new(inputs => new GivenForecast(
        inputs.Slots,
        [.. inputs.Past(3).Select(day => day.Price.Hours.ToArray())]
    ));

    public static TheoryData<string> OrderTypes => ["schedule", "market", "spread-blocks", "exclusive-groups"];

    [Fact]
    public void The_demand_for_cycles_is_that_of_the_scheduler_at_the_same_price() => GivenDays.ForSeeds(40, random =>
        {
            double[] prices = [.. Enumerable.Range(0, 24).Select(_ => 150 * random.NextDouble())];
            var battery = new BatterySettings
            {
                CapacityMwh = 0.5 + (4 * random.NextDouble()),
                DischargePowerMw = 0.5 + random.NextDouble(),
                ChargeEfficiency = 0.95,
                BuyFeePerMwh = 3,
                MaxCycles = 24,
            };
            var strategy = Ungated(battery) with { CyclePrice = 100 * random.NextDouble() };

            Assert.Equal(
                Scheduler.Plan(GivenDays.Hours(prices), strategy, new Work()).Cycles,
                new CycleDemand(strategy, [prices]).CyclesPerDay(strategy.CyclePrice),
                1e-6
            );
        });

    [Fact]
    public void The_price_is_what_the_best_cycle_left_out_would_have_earned()
    {
        var strategy = Ungated(new() { DischargeEfficiency = 1, CostPerMwh = 0 });
        var demand = new CycleDemand(
            strategy,
            [
                [0, 100, 0, 60],
                [0, 30, 0, 10],
            ]
        );

        Assert.Equal(30, demand.PriceFor(cyclesPerDay: 1), 0.3);
        Assert.Equal(60, demand.PriceFor(cyclesPerDay: 0.5), 0.6);
        Assert.Equal(0, demand.PriceFor(cyclesPerDay: 2));
    }

    [Theory, MemberData(nameof(OrderTypes))]
    public void Each_calendar_year_keeps_within_its_share_of_the_budget_and_spends_most_of_it(string orderType)
    {
        var days = Run(Data, Ungated(new() { CyclesPerYear = 150, CostPerMwh = 0 }, orderType), Dates);

        Assert.All(days.GroupBy(day => day.Date.Year), year =>
        {
            var allowed = 150.0 * year.Count() / (DateTime.IsLeapYear(year.Key) ? 366 : 365);
            Assert.InRange(year.Sum(day => day.Strategies[0].End?.Cycles ?? 0), 0.5 * allowed, allowed + 1e-6);
            Assert.InRange(year.Sum(day => day.Strategies[0].PerfectForesightEnd?.Cycles ?? 0), 1, allowed + 1e-6);
        });
    }

    [Fact]
    public void No_price_of_a_day_or_after_it_changes_that_days_price_for_a_cycle()
    {
        var (strategy, from) = (Ungated(new() { CyclesPerYear = 200 }), Last.PlusDays(-7));
        var scrambled = Data.Revised(Series.Price, new DateInterval(from, Last), point => 1.5 * point.Value);

        var (before, after) = (PricesOf(Data), PricesOf(scrambled));

        Assert.Equal(before[..^7], after[..^7]);
        Assert.NotEqual(before[^7..], after[^7..]);

        double?[] PricesOf(MarketData data) =>
            [.. Run(data, strategy, Dates).Select(day => day.Strategies[0].CycleBudget?.Price)];
    }

    [Fact]
    public void A_day_that_must_charge_is_traded_although_no_cycle_is_left()
    {
        var strategy = Ungated(new() { CyclesPerYear = 1, FinalCharge = 0.5 });

        var day = Run(Data, strategy, new(Last, Last))[0].Strategies[0];

        Assert.Equal(0.5, day.End?.ChargeMwh);
        Assert.Contains("cannot keep its charge limits", day.CycleBudget?.Warnings(strategy, 0.5).Single());
    }

    [Theory, MemberData(nameof(OrderTypes))]
    public void Energy_is_conserved_from_day_to_day_only_when_the_charge_is_carried(string orderType)
    {
        var strategy = Ungated(new() { CapacityMwh = 2, DischargeEfficiency = 0.87 }, orderType) with { LotMw = 0.25 };

        Assert.InRange(LargestGapMwh(strategy with { CarriesCharge = true }), 0, 1e-6);
        Assert.InRange(LargestGapMwh(strategy), 0.01, 0.25);

        // What left the battery since the day before ended, after losses, must be a whole number of lots sold.
        static double LargestGapMwh(Strategy strategy)
        {
            DayEnd[] ends = [.. Run(Data, strategy, Dates).Select(day => day.Strategies[0].End).OfType<DayEnd>()];
            return ends.Zip(ends.Skip(1), (before, day) => before.ChargeMwh + (2 * day.Cycles) - day.ChargeMwh)
                .Max(releasedMwh => Math.Abs(Math.IEEERemainder(releasedMwh * 0.87, 0.25)));
        }
    }

    [Fact]
    public void A_run_that_goes_on_from_stored_days_gives_the_same_records_as_one_run()
    {
        var strategy = Ungated(new() { CyclesPerYear = 200 }) with { LotMw = 0.1, CarriesCharge = true };
        var backtest = new Backtest(Data, Lookback, [strategy], Scheduler, new FitCache()) { LastDay = Last };
        var first = JsonSerializer.Deserialize<BacktestDay[]>(
            JsonSerializer.Serialize(backtest.Run(new(Dates.Start, Last.PlusDays(-4)), new Work()))
        );

        var rest = backtest.Run(new(Last.PlusDays(-3), Last), new Work(), first);

        Assert.Equal(JsonSerializer.Serialize(Run(Data, strategy, Dates)[^4..]), JsonSerializer.Serialize(rest));
    }

    private static Strategy Ungated(BatterySettings battery, string orderType = "schedule") =>
        new()
        {
            Battery = new(battery),
            Confidence = 0,
            Bidding = orderType == "schedule" ? null : new BidOptions(orderType),
        };

    private static BacktestDay[] Run(MarketData data, Strategy strategy, DateInterval dates) =>
        new Backtest(data, Lookback, [strategy], Scheduler, new FitCache()).Run(dates, new Work());
}
