using SpreadDesk.Domain.Forecasting;
using SpreadDesk.Domain.Scheduling;
using static SpreadDesk.Support.GivenDays;

namespace SpreadDesk.Infrastructure.Tests.Solver;

public sealed class OptimumTests
{
    /// <summary>The scheduler gives up a hundred-thousandth for each MWh to break ties.</summary>
    private const double Tolerance = 1e-3;

    /// <summary>With whole MWh for every limit, the best volumes are whole MWh too.</summary>
    [Fact]
    public void With_no_gate_the_optimum_is_the_best_of_all_volumes() => ForSeeds(100, random =>
        {
            var capacity = random.Next(1, 5);
            var battery = new BatterySettings
            {
                CapacityMwh = capacity,
                ChargeEfficiency = 0.9,
                DischargeEfficiency = 0.8,
                ChargePowerMw = random.Next(1, 3) / 0.9,
                DischargePowerMw = random.Next(1, 3) * 0.8,
                InitialCharge = random.Next(capacity + 1) / (double)capacity,
                MaxCycles = random.Next(1, 7) / (double)capacity,
            };
            var curves = RandomCurves(random, slots: 6, scenarios: 1);

            var schedule = new Strategy { Battery = new(battery), Confidence = 0 }.Plan(Hours(curves));

            var best = CashFlows(battery, curves, buyStepMw: 1 / 0.9, sellStepMw: 0.8).Max(outcomes => outcomes[0]);
            Assert.Equal(best, schedule.Risk.ExpectedPayoff, Tolerance);
        });

    [Fact]
    public void In_lots_the_optimum_is_the_best_of_all_volumes_within_the_limit_on_the_shortfall() =>
        ForSeeds(100, random =>
        {
            var battery = new BatterySettings
            {
                CapacityMwh = 1 + random.NextDouble(),
                ChargeEfficiency = random.OneOf(1, 0.93),
                DischargeEfficiency = random.OneOf(1, 0.92, 0.75),
                InitialCharge = random.OneOf(0, 0.4, 1),
                MaxCycles = random.OneOf(0.8, 2),
            };
            var curves = RandomCurves(random, slots: 5, scenarios: 20);
            var limit = random.OneOf<double?>(null, random.Next(-20, 20) + 0.0005);

            // A trace of difference between the pairs takes the search from the dynamic programme to the solver.
            var forecast = random.OneOf<IDayForecast>(
                Hours(curves),
                new PairByPairForecast(Hours(curves), shift: 1e-6)
            );
            var schedule = new Strategy
            {
                Battery = new(battery),
                Confidence = 0,
                LotMw = 0.5,
                MaxExpectedShortfall = limit,
            }.Plan(forecast);

            var within = CashFlows(battery, curves, 0.5, 0.5).Where(outcomes => !(-outcomes.Min() > limit));
            Assert.Equal(
                within.Select(outcomes => outcomes.Average()).Append(0).Max(),
                schedule.Risk.ExpectedPayoff,
                Tolerance
            );
        });

    [Fact]
    public void With_the_gate_the_optimum_is_the_best_of_all_sets_of_allowed_trades() => ForSeeds(100, random =>
        {
            var battery = new BatterySettings
            {
                CapacityMwh = 2,
                DischargeEfficiency = 1,
                InitialCharge = random.OneOf(0, 0.5, 1),
                MaxCycles = random.OneOf(1, 1.5, 3),
            };
            var strategy = new Strategy { Battery = new(battery), LotMw = 1 };
            var forecast = new PairByPairForecast(
                Hours(RandomCurves(random, slots: 7, scenarios: 20)),
                shift: random.OneOf(0, 10)
            );
            TradePair[] allowed =
            [
                .. SlotPair
                    .All(7)
                    .SelectMany(two => new TradePair[] { new(two.Earlier, two.Later), new(two.Later, two.Earlier) })
                    .Where(pair => forecast.PayoffScenarios(pair.Buy, pair.Sell, strategy.Terms).Min() > 1e-9),
            ];

            var best = Best([], 0);

            Assert.Equal(best, strategy.Plan(forecast).Risk.ExpectedPayoff, Tolerance);
            Assert.InRange(
                (strategy with { LotMw = null }).Plan(forecast).Risk.ExpectedPayoff,
                best - Tolerance,
                double.MaxValue
            );

            double Best(TradePair[] taken, int from) =>
                Enumerable
                    .Range(from, allowed.Length - from)
                    .Where(next => Fits([.. taken, allowed[next]]))
                    .Select(next =>
                        forecast.ExpectedPayoff(allowed[next].Buy, allowed[next].Sell, strategy.Terms)
                        + Best([.. taken, allowed[next]], next + 1)
                    )
                    .Append(0)
                    .Max();

            bool Fits(TradePair[] trades) =>
                trades.Length <= 2 * battery.MaxCycles
                && Enumerable
                    .Range(0, 7)
                    .All(slot =>
                        trades.Count(trade => trade.Buy == slot || trade.Sell == slot) <= 1
                        && trades.Count(trade => trade.Buy <= slot && slot < trade.Sell)
                            <= 2 * (1 - battery.InitialCharge)
                        && trades.Count(trade => trade.Sell <= slot && slot < trade.Buy) <= 2 * battery.InitialCharge
                    );
        });

    [Fact]
    public void With_no_gate_the_programme_equals_the_dynamic_programme_on_the_papers_battery() =>
        ForSeeds(100, random =>
        {
            var forecast = Hours(RandomCurves(random, slots: 24, scenarios: 1));
            var strategy = new Strategy
            {
                Battery = new(
                    new()
                    {
                        InitialCharge = random.Next(2),
                        MaxCycles = random.Next(1, 6),
                        DischargeEfficiency = random.OneOf(0.7, 0.92),
                    }
                ),
                Confidence = 0,
                Settlement = random.OneOf(Settlement.Cash, Settlement.Paper),
            };

            // A limit that never binds takes the same battery to the programme.
            var programmed = (strategy with { MaxExpectedShortfall = 1e9 }).Plan(forecast);

            Assert.Equal(strategy.Plan(forecast).Risk.ExpectedPayoff, programmed.Risk.ExpectedPayoff, Tolerance);
        });

    /// <summary>
    /// Each scenario's cash flow, for every deliverable choice of hourly volumes that ends less than one step above the
    /// start.
    /// </summary>
    private static IEnumerable<double[]> CashFlows(
        BatterySettings battery,
        double[][] curves,
        double buyStepMw,
        double sellStepMw
    )
    {
        const double Slack = 1e-9;
        var start = battery.InitialCharge * battery.CapacityMwh;
        double[] sales =
        [
            .. Enumerable
                .Range(-2, 5)
                .Select(steps => steps * (steps < 0 ? buyStepMw : sellStepMw))
                .Where(sale => -sale <= battery.ChargePowerMw + Slack && sale <= battery.DischargePowerMw + Slack),
        ];
        return From(0, start, 0, new double[curves.Length]);

        IEnumerable<double[]> From(int slot, double charge, double stored, double[] cash)
        {
            if (
                charge < -Slack
                || charge > battery.CapacityMwh + Slack
                || stored > (battery.MaxCycles * battery.CapacityMwh) + Slack
            )
            {
                return [];
            }

            if (slot == curves[0].Length)
            {
                return charge > start - Slack && charge < start + (buyStepMw * battery.ChargeEfficiency) - Slack
                    ? [cash]
                    : [];
            }

            return sales.SelectMany(sale =>
            {
                var (inward, outward) = (
                    Math.Max(0, -sale) * battery.ChargeEfficiency,
                    Math.Max(0, sale) / battery.DischargeEfficiency
                );
                double[] next =
                [
                    .. cash.Zip(curves, (sofar, prices) =>
                        sofar + (sale * prices[slot]) - (outward * battery.CostPerMwh)
                    ),
                ];
                return From(slot + 1, charge + inward - outward, stored + inward, next);
            });
        }
    }
}
