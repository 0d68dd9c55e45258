using System.Text.RegularExpressions;
using SpreadDesk.Api.Tests.Harness;
using SpreadDesk.Support;

namespace SpreadDesk.Api.Tests.Operations;

/// <summary>Several instances on one PostgreSQL.</summary>
public sealed class ClusterTests
{
    [Fact]
    public async Task Instances_that_start_together_migrate_once()
    {
        var (storage, log) = (Stores.NewDatabase(Store.Postgres), new LogCapture());

        var desks = await Task.WhenAll(
            Enumerable
                .Range(0, 3)
                .Select(_ => Task.Run(() => Desk.StartAsync(storage, log.AddTo, LogCapture.Everything)))
        );

        foreach (var desk in desks)
        {
            Assert.Equal(200, (await desk.Client.Get("/health/ready")).Status);
            await desk.DisposeAsync();
        }

        var migrations = Regex
            .Matches(log.Text, "Applied migration .*?\"(\\w+)\"")
            .Select(line => line.Groups[1].Value)
            .ToArray();
        Assert.NotEmpty(migrations);
        Assert.Distinct(migrations);
    }

    [Fact]
    public async Task No_instance_answers_from_a_fit_that_another_has_made_stale()
    {
        var one = await Stores.SharedDeskAsync(Store.Postgres);
        await using var other = await Desk.StartAsync(one.Storage);
        var market = await one.NewMarketAsync(SampleDay.History(seed: 81));
        var before = await SpreadsAsync(other);

        (await one.Client.Post($"{market}/days/2024-06-10/prices", new { prices = SampleDay.Curve })).Expect(200);

        var after = await SpreadsAsync(other);
        Assert.NotEqual(before, after);
        Assert.Equal(await SpreadsAsync(one), after);

        async Task<string> SpreadsAsync(Desk desk) =>
            (await desk.Client.Get($"{market}/{SampleDay.Path}/spreads")).Expect(200).Text("spreads");
    }

    [Fact]
    public async Task Instances_share_the_parts_of_a_job_and_one_takes_over_from_another_that_stops()
    {
        var (staying, leaving) = (new TestJobs(), new TestJobs());
        await using var desk = await Desk.StartAsync(Store.Postgres, staying.AddTo);
        string job;
        await using (await Desk.StartAsync(desk.Storage, leaving.AddTo))
        {
            job = await TestJobs.QueueAsync(desk, "1", "2", "3");
            Assert.NotEqual(await staying.StartedAsync(), await leaving.StartedAsync());
        }

        staying.Release();

        await desk.Client.Until(job, state => state.Text("status") == "done");
        Assert.Equal("[1,2,3]", (await desk.Client.Get($"{job}/result")).Text);
        Assert.Equal((2, 0), (staying.UnseenStarts, leaving.UnseenStarts));
    }
}
