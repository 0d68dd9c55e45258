using SpreadDesk.Api.Tests.Harness;
using SpreadDesk.Support;

namespace SpreadDesk.Api.Tests;

public sealed class BatteryTests
{
    private const string Schedules = "/v1/markets/NO5/days/2024-06-12/schedules";

    [Theory, EachStore]
    public async Task A_saved_battery_is_used_by_name_and_a_schedule_keeps_its_own_copy(Store store)
    {
        const string Name = "<i>Nord</i> 2/4 h";
        var (client, url) = (
            (await Stores.SharedDeskAsync(store)).Client,
            $"/v1/batteries/{Uri.EscapeDataString(Name)}"
        );
        var model = new { prices = Sample.Prices() };
        (
            await client.Put(
                url,
                new
                {
                    capacityMwh = 2,
                    powerMw = 2,
                    chargeEfficiency = 1,
                    dischargeEfficiency = 0.5,
                    costPerMwh = 0,
                }
            )
        ).Expect(200);

        var named = (await client.Post(Schedules, new { model, battery = Name })).Expect(201);
        var overridden = (
            await client.Post(Schedules, new { model, battery = new { name = Name, efficiency = 1 } })
        ).Expect(201);

        Assert.Equal(
            (2 * (55 - 10), 2 * (110 - 10)),
            (named.Number("risk.expectedPayoff"), overridden.Number("risk.expectedPayoff"))
        );
        Assert.Contains(
            Name,
            (await client.Get("/v1/batteries")).Json.List("items").Select(battery => battery.Text("name"))
        );
        Assert.Equal(204, (await client.Delete(url)).Status);
        (await client.Get(url)).ExpectProblem(404, "unknown-battery");
        Assert.Equal(
            2,
            (await client.Get($"/v1/schedules/{named.Text("id")}")).Json.Number("request.battery.capacityMwh")
        );
    }

    [Fact]
    public async Task A_battery_that_contradicts_itself_is_not_saved()
    {
        var client = (await Stores.SharedDeskAsync()).Client;

        (await client.Put("/v1/batteries/odd", new { minCharge = 0.8, maxCharge = 0.2 })).ExpectProblem(
            400,
            "invalid-field",
            "'minCharge'",
            "'maxCharge'"
        );

        Assert.Equal(404, (await client.Get("/v1/batteries/odd")).Status);
    }

    [Fact]
    public async Task An_empty_body_does_not_reset_a_battery_whose_name_matches_however_its_accents_are_typed()
    {
        var client = (await Stores.SharedDeskAsync()).Client;
        (await client.Put("/v1/batteries/S%C3%BCd", new { capacityMwh = 3 })).Expect(200);

        (await client.Put("/v1/batteries/S%C3%BCd", Array.Empty<byte>())).ExpectProblem(400, "invalid-json", "empty");
        (await client.Put("/v1/batteries/S%C3%BCd", "\uFEFF\r\n"u8.ToArray())).ExpectProblem(
            400,
            "invalid-json",
            "empty"
        );

        Assert.Equal(3, (await client.Get("/v1/batteries/Su%CC%88d")).Expect(200).Number("battery.capacityMwh"));
        (await client.Get("/v1/batteries/S%EF%BF%BEd")).ExpectProblem(400, "invalid-field", "'name'");
    }

    [Fact]
    public async Task A_real_battery_keeps_its_window_its_outages_and_whole_lots()
    {
        var battery = new
        {
            capacityMwh = 4,
            chargePowerMw = 1.5,
            dischargePowerMw = 2,
            efficiency = 0.87,
            minCharge = 0.1,
            maxCharge = 0.9,
            maxCycles = 1.5,
            unavailable = new[]
            {
                new { from = "03:00", to = "04:00" },
                new { from = "2024-06-12T10:00:00Z", to = "2024-06-12T11:00:00Z" },
            },
        };
        var prices = Enumerable.Range(0, 24).Select(hour => Math.Round(60 - (70 * Math.Sin(hour * Math.PI / 5))));

        var schedule = (
            await (await Stores.SharedDeskAsync()).Client.Post(
                Schedules,
                new
                {
                    model = new { prices },
                    battery,
                    lotMw = 0.1,
                }
            )
        ).Expect(201);

        var slots = schedule.List("slots");
        Assert.NotEmpty(schedule.List("trades"));
        Assert.Equal((0, 0), (slots[3].Number("buyMw"), slots[12].Number("buyMw")));
        Assert.All(slots, slot => Assert.InRange(slot.Number("chargeMwh"), 0.4, 3.6));
        Assert.All(slots.SelectMany(slot => new[] { slot.Number("buyMw"), slot.Number("sellMw") }), volume =>
            Assert.Equal(Math.Round(volume, 1), volume)
        );
        Assert.Equal(0.4 + schedule.Number("remainderMwh"), slots[^1].Number("chargeMwh"), 1e-6);
    }
}
