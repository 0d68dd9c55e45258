using NodaTime;
using SpreadDesk.Domain.Scheduling;

namespace SpreadDesk.Domain.Tests.Scheduling;

public sealed class StrategyRulesTests
{
    private static readonly BatteryFields Shorthands = new()
    {
        DischargeEfficiency = "efficiency",
        ChargePower = "powerMw",
        DischargePower = "powerMw",
    };

    [Fact]
    public void An_efficiency_in_percent_is_refused_under_the_name_that_was_used() =>
        Assert.Equal(
            "'battery.efficiency' must be a fraction from 0.01 to 1, such as 0.92; it is 92.",
            Refusal(new BatterySettings { DischargeEfficiency = 92 })
        );

    [Fact]
    public void Absurd_values_are_refused()
    {
        Assert.StartsWith("'battery.capacityMwh'", Refusal(new BatterySettings { CapacityMwh = double.NaN }));
        Assert.StartsWith("'battery.capacityMwh'", Refusal(new BatterySettings { CapacityMwh = 1e300 }));
        Assert.StartsWith("'battery.powerMw'", Refusal(new BatterySettings { ChargePowerMw = 0 }));
        Assert.StartsWith("'battery.chargeEfficiency'", Refusal(new BatterySettings { ChargeEfficiency = 0 }));
        Assert.StartsWith("'battery.wearCostPerMwh'", Refusal(new BatterySettings { WearCostPerMwh = -1 }));
        Assert.StartsWith("'battery.maxCycles'", Refusal(new BatterySettings { MaxCycles = -1 }));
        Assert.StartsWith("'confidence'", Refusal(new Strategy { Confidence = 95 }));
        Assert.StartsWith("'confidence'", Refusal(new Strategy { Confidence = 1 }));
        Assert.StartsWith(
            "'maxExpectedShortfall'",
            Refusal(new Strategy { MaxExpectedShortfall = double.PositiveInfinity })
        );
    }

    [Fact]
    public void A_contradiction_names_both_fields()
    {
        var noon = Instant.FromUtc(2025, 6, 12, 12, 0);

        Assert.Matches("minCharge.*maxCharge", Refusal(new BatterySettings { MinCharge = 0.9, MaxCharge = 0.1 }));
        Assert.Matches("initialCharge.*maxCharge", Refusal(new BatterySettings { InitialCharge = 1, MaxCharge = 0.9 }));
        Assert.Matches("finalCharge.*minCharge", Refusal(new BatterySettings { FinalCharge = 0, MinCharge = 0.1 }));
        Assert.Matches(
            @"unavailable\[0\].to.*unavailable\[0\].from",
            Refusal(new BatterySettings { Unavailable = [new TimeRange.Once(noon, noon)] })
        );
        Assert.Matches("lotMw.*powerMw", Refusal(new Strategy { LotMw = 2 }));
        Assert.Matches("lotMw.*capacityMwh", Refusal(new Strategy { LotMw = 1 }));
    }

    [Fact]
    public void A_backtests_strategy_is_named_by_its_place()
    {
        var refusal = Assert.Throws<RefusalException>(() =>
            new Strategy { Battery = new(new(), new("strategies[1].battery.")), LotMw = 2 }.Validate("strategies[1].")
        );

        Assert.StartsWith("'strategies[1].lotMw' must go into 'strategies[1].battery.chargePowerMw'", refusal.Message);
    }

    private static string Refusal(BatterySettings battery) =>
        Assert.Throws<RefusalException>(() => new Battery(battery, Shorthands)).Message;

    private static string Refusal(Strategy strategy) =>
        Assert.Throws<RefusalException>(() => (strategy with { Battery = new(new(), Shorthands) }).Validate()).Message;
}
