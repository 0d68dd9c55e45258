using Microsoft.Extensions.DependencyInjection;
using SpreadDesk.Api.Models;
using SpreadDesk.Api.Tests.Harness;
using SpreadDesk.Domain;
using SpreadDesk.Infrastructure.Jobs;
using SpreadDesk.Support;

namespace SpreadDesk.Api.Tests.Operations;

public sealed class FitTests
{
    [Fact]
    public async Task Fifty_concurrent_requests_for_an_unfitted_day_cause_one_fit_and_another_instance_none()
    {
        await using var desk = await Desk.StartAsync(PostgresServer.IsInstalled ? Store.Postgres : Store.Sqlite);
        using var measured = new Measurements(desk);
        var spread = $"{await desk.NewMarketAsync(SampleDay.History())}/{SampleDay.Path}/spreads/3/19";

        var replies = await Task.WhenAll(Enumerable.Range(0, 50).Select(_ => desk.Client.Get(spread)));

        var answer = Assert.Single(replies.Select(reply => reply.Expect(200).ToString()).Distinct());
        Assert.Equal(1, measured.Fits);

        await using var other = await Desk.StartAsync(desk.Storage);
        using var measuredThere = new Measurements(other);
        Assert.Equal(answer, (await other.Client.Get(spread)).Text);
        Assert.Equal(0, measuredThere.Fits);
    }

    [Theory]
    [EachStore]
    public async Task When_prices_arrive_the_next_day_is_fitted_so_that_its_request_fits_nothing(Store store)
    {
        await using var desk = await Desk.StartAsync(store, null, "--SpreadDesk:FitAhead=true");
        using var measured = new Measurements(desk);

        var market = await desk.NewMarketAsync(SampleDay.History());
        await FittedAheadAsync(desk, market);

        Assert.Equal(1, measured.Fits);
        (await desk.Client.Post($"{market}/{SampleDay.Path}/schedules")).Expect(201);
        Assert.Equal(1, measured.Fits);
    }

    [Fact]
    public async Task The_model_of_a_recent_schedule_is_fitted_ahead_too()
    {
        await using var desk = await Desk.StartAsync(Store.Sqlite, null, "--SpreadDesk:FitAhead=true");
        var market = await desk.NewMarketAsync(GeneratedData.Values(SampleDay.Date.PlusDays(1), daysBefore: 91)[1..]);
        var prices = GeneratedData.Values(SampleDay.Date.PlusDays(-1), daysBefore: 89)[0].Points;
        var paper = new { model = new { families = new[] { "normal" }, windowDays = 90 } };
        (
            await desk.Client.Post(
                $"{market}/imports",
                $"time,price\n{string.Join('\n', prices.Select(point => $"{point.Start},{point.Value.Text()}"))}"
            )
        ).Expect(200);
        await FittedAheadAsync(desk, market);
        (await desk.Client.Post($"{market}/{SampleDay.Path}/schedules", paper)).Expect(201);
        using var measured = new Measurements(desk);

        (await desk.Client.Post($"{market}/{SampleDay.Path}/prices", new { prices = SampleDay.Curve })).Expect(200);
        await FittedAheadAsync(desk, market);

        var ahead = measured.Fits;
        (await desk.Client.Post($"{market}/days/2024-06-13/schedules", paper)).Expect(201);
        Assert.Single(measured.Of("spreaddesk.fit.duration", "paper-fit"));
        Assert.Equal(ahead, measured.Fits);
    }

    private static async Task FittedAheadAsync(Desk desk, string market)
    {
        var newest = await desk
            .Services.GetRequiredService<JobQueue>()
            .ListAsync(FitAheadJob.JobKind, SampleDay.IdOf(market), 0, 1, default);
        var ended = await desk.Client.Until($"/v1/jobs/{Assert.Single(newest).Id}", job => !job.IsNull("finishedAt"));
        Assert.Equal("done", ended.Text("status"));
    }
}
