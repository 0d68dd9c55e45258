using SpreadDesk.Api.Tests.Harness;
using SpreadDesk.Support;

namespace SpreadDesk.Api.Tests;

public sealed class WalkthroughTests
{
    [Fact]
    public async Task The_checked_in_requests_take_real_data_to_a_settled_schedule_and_bid_on_PostgreSQL()
    {
        SharedFolder.PathOf("data");
        await using var desk = await Desk.StartAsync(Store.Postgres);
        var folder = Path.Combine(SharedFolder.Checkout, "docs");
        const string Day = "/v1/markets/DE-LU/days/2017-04-01";
        var text = (await File.ReadAllTextAsync(Path.Combine(folder, "walkthrough.http")))
            .Replace("{{day}}", Day, StringComparison.Ordinal)
            .Replace("{{host}}", "", StringComparison.Ordinal);

        var bidId = "";
        foreach (var request in text.Split("\n### ").Skip(1).Select(block => block.Trim().Split("\n\n", 2)))
        {
            var lines = request[0]
                .Replace("\n# @name bid", "", StringComparison.Ordinal)
                .Replace("{{bid.response.body.$.id}}", bidId, StringComparison.Ordinal)
                .Split('\n');
            object? body = request is [_, ['<', ' ', .. var file]]
                ? await File.ReadAllBytesAsync(Path.Combine(folder, file))
                : request.ElementAtOrDefault(1);
            var headers = lines.Skip(2).Select(line => line.Split(": ")).Select(header => (header[0], header[1]));
            var reply = await desk.Client.Call(
                HttpMethod.Parse(lines[1].Split(' ')[0]),
                lines[1].Split(' ')[1],
                body,
                [.. headers]
            );
            Assert.True(reply.Status is >= 200 and <= 202, $"{lines[0]}: {reply.Text}");
            bidId = request[0].Contains("# @name bid", StringComparison.Ordinal) ? reply.Json.Text("id") : bidId;
        }

        var schedule = (await desk.Client.Get($"{Day}/schedules/latest")).Expect(200);
        Assert.NotEmpty(schedule.List("trades"));
        Assert.True(schedule.Number("realisedPayoff") > 0);
        Assert.Equal("reported", (await desk.Client.Get($"/v1/bids/{bidId}")).Expect(200).Text("outcome.basis"));
    }
}
