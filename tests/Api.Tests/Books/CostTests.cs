using SpreadDesk.Api.Tests.Harness;
using SpreadDesk.Support;

namespace SpreadDesk.Api.Tests.Books;

/// <summary>What an answer says that its limits cost, on prices for which that is known.</summary>
public sealed class CostTests
{
    public static TheoryData<string> Kinds => ["schedules", "bids"];

    [Theory, MemberData(nameof(Kinds))]
    public async Task Limits_reserves_and_the_end_charge_each_have_their_cost(string kind)
    {
        var desk = await Stores.SharedDeskAsync();
        var entries = $"{await desk.NewMarketAsync()}/days/{Sample.Day}/{kind}";
        var request = new
        {
            model = new { prices = Sample.Prices() },
            battery = new
            {
                efficiency = 1,
                costPerMwh = 0,
                finalCharge = 0.2,
                limits = new[]
                {
                    new
                    {
                        from = "03:00",
                        to = "04:00",
                        maxBuyMw = 0.5,
                    },
                },
                reserves = new[]
                {
                    new
                    {
                        from = "18:00",
                        to = "19:00",
                        upMw = 0.4,
                        minutes = 15,
                    },
                },
            },
        };

        (await desk.Client.Post(entries, request)).Expect(201);
        var stored = (await desk.Client.Get($"{entries}/latest")).Expect(200);

        // Against 50 in every other hour, 0.5 MWh is bought 40 cheaper and 0.6 MWh sold 60 dearer; 0.2 MWh is kept.
        Assert.Equal(20 + 36 - 10, stored.Number("risk.expectedPayoff"), 1e-6);
        Assert.Equal(20, stored.Number("costs.limits"), 1e-6);
        Assert.Equal(24, stored.Number("costs.reserves"), 1e-6);
        Assert.Equal(2, stored.Number("costs.movingCharge"), 1e-6);
    }

    [Theory, MemberData(nameof(Kinds))]
    public async Task A_day_gate_costs_what_the_day_would_have_expected_without_it(string kind)
    {
        var desk = await Stores.SharedDeskAsync();
        var entries = $"{await desk.NewMarketAsync()}/days/{Sample.Day}/{kind}";
        var request = new Dictionary<string, object>
        {
            ["model"] = new
            {
                scenarios = new[] { Sample.Prices(low: 50, high: 150), Sample.Prices(low: 50, high: 30) },
            },
            ["battery"] = new
            {
                efficiency = 1,
                costPerMwh = 0,
                maxCycles = 1,
            },
            ["gate"] = "day",
            ["maxLoss"] = 10,
        };
        if (kind == "bids")
        {
            request["orderType"] = "market";
        }

        var risk = (await desk.Client.Post(entries, request)).Expect(201).At("risk");

        Assert.Equal(-10, risk.Number("payoffQuantile"), 1e-3);
        Assert.Equal(20, risk.Number("costOfGate"), 1e-3);
    }
}
