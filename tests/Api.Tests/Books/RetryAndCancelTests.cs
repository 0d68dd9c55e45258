using Microsoft.Extensions.DependencyInjection;
using SpreadDesk.Api.Tests.Harness;
using SpreadDesk.Domain.Books;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Domain.Trading;
using SpreadDesk.Infrastructure.Jobs;
using SpreadDesk.Infrastructure.Storage;
using SpreadDesk.Support;

namespace SpreadDesk.Api.Tests.Books;

public sealed class RetryAndCancelTests
{
    private const string Date = "2024-06-12";

    private static readonly (string, string) Async = ("Prefer", "respond-async");

    [Theory]
    [InlineData("schedules", false, 201)]
    [InlineData("schedules", true, 202)]
    [InlineData("bids", false, 201)]
    [InlineData("bids", true, 202)]
    [InlineData("backtests", false, 202)]
    public async Task A_retry_gets_the_first_outcome_even_when_the_work_could_not_be_done_again(
        string kind,
        bool isAsync,
        int status
    )
    {
        var desk = await Stores.SharedDeskAsync();
        var (client, market, battery) = (desk.Client, await desk.NewMarketAsync(Sample.History), $"{Guid.NewGuid()}");
        (await client.Put($"/v1/batteries/{battery}", new { capacityMwh = 2 })).Expect(200);
        var (url, body) =
            kind == "backtests"
                ? (
                    "/v1/backtests",
                    (object)
                        new
                        {
                            market = market.Split('/')[^1],
                            from = Sample.Day,
                            to = Sample.Day,
                            strategies = new[] { new { battery } },
                        }
                )
                : ($"{market}/days/{Date}/{kind}", new { model = new { prices = Sample.Prices() }, battery });
        (string, string)[] headers = isAsync ? [("Idempotency-Key", battery), Async] : [("Idempotency-Key", battery)];
        var first = (await client.Post(url, body, headers)).Expect(status);

        await client.Delete($"/v1/batteries/{battery}");

        Assert.Equal(first.Text("id"), (await client.Post(url, body, headers)).Expect(status).Text("id"));
        (await client.Post(url, body)).ExpectProblem(400, "unknown-battery");
    }

    [Theory, EachStore]
    public async Task A_job_cancelled_just_before_it_stores_leaves_the_book_empty(Store store)
    {
        using var pause = new Pause();
        await using var desk = await Desk.StartAsync(store, services => services.AddSingleton<CurrentTime>(provider =>
                () =>
                {
                    pause.Here();
                    return provider.GetRequiredService<Database>().Now;
                }
            ));
        var (client, schedules) = (desk.Client, $"{await desk.NewMarketAsync()}/days/{Date}/schedules");
        var job = (await client.Post(schedules, Sample.Given(), Async)).Expect(202);
        await pause.Reached;

        Assert.Equal("cancelled", (await client.Delete($"/v1/jobs/{job.Text("id")}")).Expect(200).Text("status"));
        pause.Release();

        var later = await client.Follow(await client.Post(schedules, Sample.Given(), Async));
        var stored = Assert.Single((await client.Get(schedules)).Json.List("items"));
        Assert.Equal($"/v1/schedules/{stored.Text("id")}", later.Text("result"));
    }

    [Theory, EachStore]
    public async Task A_job_that_has_stored_its_entry_is_past_cancelling(Store store)
    {
        using var pause = new Pause();
        await using var desk = await Desk.StartAsync(store, services =>
            services.AddSingleton(provider => new BookReader(
                provider.GetRequiredService<IBookStore>(),
                new PausedMarkets(provider.GetRequiredService<SeriesStore>(), pause),
                provider.GetRequiredService<TrackRecordReader>()
            ))
        );
        var (client, schedules) = (desk.Client, $"{await desk.NewMarketAsync()}/days/{Date}/schedules");
        var accepted = await client.Post(schedules, Sample.Given(), Async);
        await pause.Reached;

        Assert.Equal("running", (await client.Delete($"/v1/jobs/{accepted.Json.Text("id")}")).Json.Text("status"));
        pause.Release();

        Assert.Equal("done", (await client.Follow(accepted)).Text("status"));
        Assert.Single((await client.Get(schedules)).Json.List("items"));
    }

    [Theory, EachStore]
    public async Task A_cancelled_job_stores_no_values(Store store)
    {
        var jobs = new Operations.TestJobs();
        await using var desk = await Desk.StartAsync(store, jobs.AddTo);
        var url = await Operations.TestJobs.QueueAsync(desk, "1");
        var job = await desk.Services.GetRequiredService<JobQueue>().FindAsync(Guid.Parse(url[^36..]), default);
        Assert.NotNull(job);

        (await desk.Client.Delete(url)).Expect(200);

        var refusal = await Assert.ThrowsAsync<Domain.RefusalException>(() =>
            desk
                .Services.GetRequiredService<SeriesStore>()
                .WriteAsync("DE-LU", new SeriesBatch([Sample.History[0]], "sync"), job.Caller(), default)
        );
        Assert.Equal("cancelled", refusal.Code);
        Assert.Empty((await desk.Client.Get("/v1/markets/DE-LU/writes")).Json.List("items"));
    }

    /// <summary>Holds the service at one point of its work until the test lets it go.</summary>
    private sealed class Pause : IDisposable
    {
        private readonly TaskCompletionSource reached = new(TaskCreationOptions.RunContinuationsAsynchronously);
        private readonly TaskCompletionSource released = new();

        public Task Reached => reached.Task;

        public void Here()
        {
            reached.TrySetResult();
            released.Task.Wait(TimeSpan.FromMinutes(3));
        }

        public void Release() => released.TrySetResult();

        public void Dispose() => Release();
    }

    private sealed class PausedMarkets(IMarketReader markets, Pause pause) : IMarketReader
    {
        public Task<MarketData> LoadAsync(string market, CancellationToken cancellation)
        {
            pause.Here();
            return markets.LoadAsync(market, cancellation);
        }

        public Task<MarketData> LoadAsync(Market market, long version, CancellationToken cancellation) =>
            markets.LoadAsync(market, version, cancellation);
    }
}
