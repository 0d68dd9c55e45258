using Microsoft.Extensions.DependencyInjection;
using SpreadDesk.Api.Tests.Harness;
using SpreadDesk.Domain.Trading;
using SpreadDesk.Support;

namespace SpreadDesk.Api.Tests.Operations;

public sealed class LimitTests
{
    [Theory]
    [InlineData(SampleDay.SchedulesInGermany, 32, false)]
    [InlineData(SampleDay.SchedulesInGermany, 32, true)]
    [InlineData("/v1/markets/DE-LU/imports", 100, false)]
    [InlineData("/v1/markets/DE-LU/imports", 100, true)]
    public async Task A_body_over_the_limit_is_refused_before_it_is_sent(
        string url,
        int megabytes,
        bool withIdempotencyKey
    )
    {
        var patient = new SocketsHttpHandler { UseProxy = false, Expect100ContinueTimeout = Timeout.InfiniteTimeSpan };
        using var client = new HttpClient(patient)
        {
            BaseAddress = (await Stores.SharedDeskAsync()).Client.BaseAddress,
        };
        using var neverSent = new ByteArrayContent([]) { Headers = { ContentLength = (megabytes << 20) + 1 } };

        var reply = await client.Post(
            url,
            neverSent,
            [("Expect", "100-continue"), .. withIdempotencyKey ? new[] { ("Idempotency-Key", "large") } : []]
        );

        reply.ExpectProblem(413, "too-large", $"{megabytes} MB");
    }

    [Fact]
    public async Task Ten_thousand_scenarios_are_taken_and_one_more_is_refused()
    {
        var client = (await Stores.SharedDeskAsync()).Client;

        (await WithScenariosAsync(10_000)).Expect(200);
        (await WithScenariosAsync(10_001)).ExpectProblem(400, "invalid-field", "model.scenarios", "10000");

        Task<Reply> WithScenariosAsync(int count) =>
            client.Post(
                $"{SampleDay.SchedulesInGermany}?dryRun=true",
                new { model = new { scenarios = Enumerable.Repeat(SampleDay.Curve, count) } }
            );
    }

    [Theory]
    [InlineData("2020-01-08", 32, 409, "insufficient-history", "no prices")]
    [InlineData("2020-01-09", 32, 400, "invalid-field", "may have 3660")]
    [InlineData("2020-01-08", 33, 400, "invalid-field", "1 to 32")]
    public async Task A_backtest_has_at_most_3660_days_and_32_strategies(
        string to,
        int strategies,
        int status,
        string code,
        string phrase
    )
    {
        var desk = await Stores.SharedDeskAsync();
        var request = new
        {
            market = SampleDay.IdOf(await desk.NewMarketAsync()),
            from = "2010-01-01",
            to,
            strategies = Enumerable.Repeat(new { }, strategies),
        };

        (await desk.Client.Post("/v1/backtests", request)).ExpectProblem(status, code, phrase);
    }

    [Theory]
    [EachStore]
    public async Task A_full_queue_refuses_until_a_job_ends(Store store)
    {
        await using var desk = await Desk.StartAsync(store, new TestJobs().AddTo);
        var queued = await Task.WhenAll(Enumerable.Range(0, 100).Select(_ => TestJobs.QueueAsync(desk, "1")));

        var refusal = await QueueScheduleAsync();
        (await desk.Client.Delete(queued[^1])).Expect(200);

        refusal.ExpectProblem(429, "queue-full", "100 jobs");
        Assert.NotNull(refusal.Headers.RetryAfter);
        Assert.Equal("done", (await desk.Client.Follow(await QueueScheduleAsync())).Text("status"));

        Task<Reply> QueueScheduleAsync() =>
            desk.Client.Post(SampleDay.SchedulesInGermany, SampleDay.GivenPrices, ("Prefer", "respond-async"));
    }

    [Fact]
    public async Task A_hundred_forecasts_are_computed_at_once_and_one_more_is_refused()
    {
        await using var desk = await Desk.StartAsync(Store.Sqlite);
        using var finish = new ManualResetEventSlim();
        var running = Enumerable
            .Range(0, 100)
            .Select(_ => desk.Services.GetRequiredService<Cores>().RunLiveAsync(() => finish.Wait(Timeout.Infinite)))
            .ToArray();

        var refusal = await desk.Client.Post(SampleDay.SchedulesInGermany, SampleDay.GivenPrices);
        finish.Set();
        await Task.WhenAll(running);

        refusal.ExpectProblem(429, "busy", "100 forecasts");
        (await desk.Client.Post(SampleDay.SchedulesInGermany, SampleDay.GivenPrices)).Expect(201);
    }

    [Fact]
    public async Task A_key_over_its_rate_is_refused_while_other_keys_and_the_probes_are_served()
    {
        await using var desk = await Desk.StartAsync(
            Store.Sqlite,
            null,
            [.. Keys.Settings, "--SpreadDesk:RequestsPerSecond=1"]
        );

        var burst = await BurstAsync("/v1/batteries", Keys.Bearer(Keys.Reader));

        var refusal = burst.First(reply => reply.Status != 200);
        refusal.ExpectProblem(429, "rate-limited", "1 requests a second");
        Assert.Equal(TimeSpan.FromSeconds(1), refusal.Headers.RetryAfter?.Delta);
        (await desk.Client.Get("/v1/batteries", Keys.Bearer(Keys.Trader))).Expect(200);
        Assert.All(await BurstAsync("/health/live"), reply => Assert.Equal(200, reply.Status));

        Task<Reply[]> BurstAsync(string url, params (string, string)[] headers) =>
            Task.WhenAll(Enumerable.Range(0, 50).Select(_ => desk.Client.Get(url, headers)));
    }
}
