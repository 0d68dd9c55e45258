using System.Text.Json;
using System.Text.Json.Nodes;
using SpreadDesk.Api.Tests.Harness;
using SpreadDesk.Support;
using static SpreadDesk.Support.GivenDays;

namespace SpreadDesk.Api.Tests.Books;

/// <summary>Faults reported of other schedulers, on one given curve with 1 MWh, 1 MW, no cost and one cycle.</summary>
public sealed class BatteryDayTests
{
    [Fact]
    public async Task A_battery_below_its_floor_sells_nothing_until_it_is_back_above_it()
    {
        var schedule = await ScheduleAsync("""{"minCharge":0.3,"initialCharge":0.26}""", Then(200, 10, 100, 50));

        Assert.Equal((0, 0.26), (schedule.Number("slots.0.sellMw"), schedule.Number("slots.0.chargeMwh")));
        Assert.Equal((0.74, 0.7), (schedule.Number("slots.1.buyMw"), schedule.Number("slots.2.sellMw")));
        Assert.Contains("starts below 'battery.minCharge'", schedule.Text("warnings"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_day_ends_at_the_charge_asked_for()
    {
        var schedule = await ScheduleAsync("""{"finalCharge":0.8}""", Then(10, 50));

        Assert.Equal((1, 0.2), (schedule.Number("slots.0.buyMw"), Mw(schedule, "sellMw").Sum()));
        Assert.Equal((0, 0.8), (schedule.Number("risk.expectedPayoff"), schedule.Number("slots.23.chargeMwh")));
        Assert.Equal((8, 8), (schedule.Number("costs.movingCharge"), schedule.Number("costs.tradingPayoff")));
    }

    [Theory]
    [InlineData(140, 0)]
    [InlineData(100, 10)]
    public async Task A_fee_on_purchases_counts_against_a_trade(int fee, double payoff)
    {
        var schedule = await ScheduleAsync($$"""{"buyFeePerMwh":{{fee}}}""", Then(10, 120));

        Assert.Equal(payoff, schedule.Number("risk.expectedPayoff"));
        Assert.Equal(payoff > 0, Mw(schedule, "buyMw").Sum() > 0);
    }

    [Fact]
    public async Task Self_discharge_takes_its_share_in_every_hour_after_the_purchase()
    {
        var prices = Then(0, 50);
        prices[10] = 100;

        var schedule = await ScheduleAsync("""{"selfDischargePerHour":0.01}""", prices);

        Assert.Equal(1, schedule.Number("slots.0.buyMw"));
        Assert.Equal(Math.Pow(0.99, 10), schedule.Number("slots.10.sellMw"), 1e-6);
        Assert.Equal(100 * Math.Pow(0.99, 10), schedule.Number("risk.expectedPayoff"), 1e-4);
    }

    [Theory]
    [InlineData("schedules", null)]
    [InlineData("schedules", 0.1)]
    [InlineData("bids", 0.1)]
    public async Task Equal_prices_give_one_run_of_charging_and_one_of_discharging(string kind, double? lotMw)
    {
        double[] prices = [.. Sample.Flat(10, 48), .. Sample.Flat(100, 48)];

        var answer = (await PostAsync(kind, """{"capacityMwh":2}""", prices, lotMw)).Expect(201);

        var charges = kind == "bids" ? Of(answer, "chargeRange", "lowestMwh") : Of(answer, "slots", "chargeMwh");
        var moves = string.Concat(
            charges.Zip(charges.Prepend(0), (after, before) => "-.+"[Math.Sign(after - before) + 1])
        );
        Assert.Matches(@"^\.*\+{8}\.*-{8}\.*$", moves);
    }

    [Theory]
    [InlineData("schedules")]
    [InlineData("bids")]
    public async Task An_impossible_day_names_its_limits_and_the_first_slot_where_they_conflict(string kind)
    {
        const string Battery = """
            {"capacityMwh":2,"limits":[{"from":"00:00","to":"08:00","maxBuyMw":0.1},
                                       {"from":"08:00","to":"09:00","minCharge":0.8}]}
            """;

        (await PostAsync(kind, Battery, Then(50))).ExpectProblem(
            400,
            "impossible-day",
            "to hold 1.6 MWh",
            "at 08:00",
            "battery.limits[0].maxBuyMw",
            "battery.limits[1].minCharge"
        );
    }

    private static double[] Mw(JsonElement schedule, string side) => Of(schedule, "slots", side);

    private static double[] Of(JsonElement answer, string list, string field) =>
        [.. answer.List(list).Select(item => item.Number(field))];

    private static async Task<JsonElement> ScheduleAsync(string battery, double[] prices) =>
        (await PostAsync("schedules", battery, prices)).Expect(201);

    private static async Task<Reply> PostAsync(string kind, string settings, double[] prices, double? lotMw = null)
    {
        var desk = await Stores.SharedDeskAsync(Store.Sqlite);
        var battery = JsonObject.Create(JsonElement.Parse(settings)) ?? [];
        (battery["efficiency"], battery["costPerMwh"], battery["maxCycles"]) = (1, 0, 1);
        var resolution = prices.Length == 24 ? "hour" : "quarter-hour";
        return await desk.Client.Post(
            $"{await desk.NewMarketAsync()}/days/2024-06-12/{kind}",
            new
            {
                model = new { prices },
                battery,
                resolution,
                lotMw,
            }
        );
    }
}
