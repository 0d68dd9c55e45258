using System.Globalization;
using System.Text.Json;
using SpreadDesk.Api.Tests.Harness;
using SpreadDesk.Support;

namespace SpreadDesk.Api.Tests;

public sealed class ScenarioTests
{
    private const double Efficiency = 0.9;
    private const double CostPerMwh = 2;

    [Theory]
    [InlineData(Sample.Day, """ "confidence":0.95 """, 0.05)]
    [InlineData(Sample.Day, """ "confidence":0.8,"lotMw":0.1 """, 0.2)]
    [InlineData(Sample.ShortDay, """ "confidence":0,"maxExpectedShortfall":0 """, 0.05)]
    public async Task A_schedule_priced_on_the_published_curves_has_its_stated_risk(
        string date,
        string settings,
        double tail
    )
    {
        var (client, day) = await WithHistoryAsync(date);
        var request = $$"""{"battery":{"capacityMwh":2,"efficiency":0.9,"costPerMwh":2},{{settings}}}""";

        var schedule = (await client.Post($"{day}/schedules?dryRun=true", request)).Expect(200);
        var published = (await client.Get($"{day}/scenarios")).Expect(200);

        var slots = schedule.List("slots");
        double[] payoffs = [.. published.List("scenarios").Select(curve => Payoff(slots, curve)).Order()];
        Assert.NotEmpty(schedule.List("trades"));
        Assert.Equal(slots.Select(slot => slot.Text("start")), published.List("starts").Select(start => $"{start}"));
        Assert.Equal(payoffs.Average(), schedule.Number("risk.expectedPayoff"), 0.005);
        Assert.Equal(
            payoffs[(int)Math.Ceiling((decimal)tail * payoffs.Length) - 1],
            schedule.Number("risk.payoffQuantile"),
            0.005
        );
    }

    [Fact]
    public async Task The_CSV_holds_the_same_curves_with_a_row_for_each_slot()
    {
        var (client, day) = await WithHistoryAsync(Sample.ShortDay);
        var curves = (await client.Get($"{day}/scenarios")).Expect(200).List("scenarios");

        var rows = (await client.Get($"{day}/scenarios", ("Accept", "text/csv"))).Text.TrimEnd().Split("\r\n");

        Assert.Equal((24, $"scenario{curves.Length}"), (rows.Length, rows[0].Split(',')[^1]));
        Assert.Equal(
            curves.Select(curve => curve[22].GetDouble()),
            rows[^1].Split(',').Skip(1).Select(cell => double.Parse(cell, CultureInfo.InvariantCulture))
        );
    }

    private static double Payoff(JsonElement[] slots, JsonElement curve) =>
        slots
            .Zip(curve.EnumerateArray(), (slot, price) =>
                ((slot.Number("sellMw") - slot.Number("buyMw")) * price.GetDouble())
                - (CostPerMwh * slot.Number("sellMw") / Efficiency)
            )
            .Sum();

    private static async Task<(HttpClient Client, string Day)> WithHistoryAsync(string date)
    {
        var desk = await Stores.SharedDeskAsync();
        return (desk.Client, $"{await desk.NewMarketAsync(Sample.History)}/days/{date}");
    }
}
