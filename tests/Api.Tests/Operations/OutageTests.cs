using Npgsql;
using SpreadDesk.Api.Hosting;
using SpreadDesk.Api.Tests.Harness;
using SpreadDesk.Support;

namespace SpreadDesk.Api.Tests.Operations;

public sealed class OutageTests : IDisposable
{
    private const string Setting = "ConnectionStrings__Postgres";
    private const string Forecasts = $"/v1/markets/DE-LU/{SampleDay.Path}/forecasts";

    private readonly PostgresServer server;

    public OutageTests()
    {
        PostgresServer.SkipIfMissing();
        server = new PostgresServer(durable: false);
    }

    public void Dispose() => server.Dispose();

    [Fact]
    public async Task While_the_database_is_down_calls_get_503_and_afterwards_calls_and_jobs_go_on()
    {
        var jobs = new TestJobs();
        await using var desk = await Desk.StartAsync(
            [$"--ConnectionStrings:Postgres={server.NewDatabase()}"],
            jobs.AddTo
        );
        (await desk.Client.Post(Forecasts, new { gas = 30 })).Expect(200);
        var job = await TestJobs.QueueAsync(desk, "1", "2");
        await jobs.StartedAsync();

        server.Stop();
        jobs.Release();
        await AssertAwayAsync(desk.Client);
        server.Start();

        await desk.Client.Until(job, state => state.Text("status") == "done");
        Assert.Equal("[1,2]", (await desk.Client.Get($"{job}/result")).Text);
        Assert.Equal(200, (await desk.Client.Get("/health/ready")).Status);
        Assert.Equal(30, (await desk.Client.Get("/v1/markets/DE-LU/series/gas")).Expect(200).Number("values.0.value"));
    }

    [Fact]
    public async Task A_service_that_is_running_a_job_can_be_stopped_while_the_database_is_down()
    {
        string[] storage = [$"--ConnectionStrings:Postgres={server.NewDatabase()}", "--SpreadDesk:FitAhead=false"];
        string market;
        await using (var loader = await Desk.StartAsync(storage))
        {
            market = SampleDay.IdOf(await loader.NewMarketAsync(SampleDay.History()));
        }

        using var service = new ServiceProcess(new Dictionary<string, string>(), storage);
        using var client = await service.ConnectAsync();
        var slow = new
        {
            market,
            from = "2024-04-15",
            to = "2024-06-11",
            model = new { name = "paper", respecifyEveryDays = 1 },
        };
        await client.Until($"{(await client.Post("/v1/backtests", slow)).Headers.Location}", state =>
            state.Text("status") == "running"
        );
        server.Stop();

        await service.SignalStopAsync();

        Assert.True(await service.ExitCodeAsync() == 0, service.Output);
    }

    [Fact]
    public async Task A_service_can_be_stopped_after_the_database_died_while_a_trigger_was_being_acquired()
    {
        var database = server.NewDatabase();
        using var service = new ServiceProcess(new Dictionary<string, string> { [Setting] = database });
        using var client = await service.ConnectAsync();
        await using var connection = new NpgsqlConnection($"{database};Pooling=false");
        await connection.OpenAsync(TestContext.Current.CancellationToken);
        connection.Run(
            """
            CREATE FUNCTION stall() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN PERFORM pg_sleep(60); RETURN NULL; END';
            CREATE CONSTRAINT TRIGGER stall AFTER INSERT ON qrtz_fired_triggers
            DEFERRABLE INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION stall()
            """
        );
        (await client.Post(SampleDay.SchedulesInGermany, SampleDay.GivenPrices, ("Prefer", "respond-async"))).Expect(
            202
        );
        await Eventually.TrueAsync(() =>
            connection.Run("SELECT count(*) FROM pg_stat_activity WHERE wait_event = 'PgSleep'") is 1L
        );
        server.Stop("fast");

        await service.SignalStopAsync();

        Assert.True(await service.ExitCodeAsync() == 0, service.Output);
    }

    [Fact]
    public async Task Instances_start_together_write_and_run_jobs_behind_PgBouncer_in_transaction_mode()
    {
        using var bouncer = await PgBouncer.StartAsync(server, poolSize: 3);
        string[] storage = [$"--ConnectionStrings:Postgres={bouncer.ConnectionString}"];
        Task<Desk> StartAsync() =>
            Task.Run(() => Desk.StartAsync(storage, new TestJobs().Release().AddTo)).WaitAsync(TimeSpan.FromMinutes(2));
        var starting = StartAsync();
        await using var other = await StartAsync();
        await using var one = await starting;

        // Often enough that a statement would be prepared on one server connection and run on another.
        var writes = await Task.WhenAll(
            Enumerable.Range(1, 30).Select(gas => (gas % 2 == 0 ? one : other).Client.Post(Forecasts, new { gas }))
        );
        var job = await TestJobs.QueueAsync(one, "1", "2", "3", "4");

        Assert.All(writes, write => write.Expect(200));
        Assert.Equal(30, (await one.Client.Get("/v1/markets/DE-LU/writes")).Expect(200).Number("items.0.version"));
        await other.Client.Until(job, state => state.Text("status") == "done");
        Assert.Equal("[1,2,3,4]", (await other.Client.Get($"{job}/result")).Text);
    }

    [Fact]
    public async Task A_service_that_starts_before_its_database_waits_for_it()
    {
        server.Stop();
        await using var desk = await Desk.StartAsync(
            [$"--ConnectionStrings:Postgres={server.NewDatabase()}"],
            new TestJobs().Release().AddTo
        );
        await AssertAwayAsync(desk.Client);

        server.Start();

        await desk.Client.Until("/v1/markets/DE-LU", _ => true);
        Assert.Equal(200, (await desk.Client.Get("/health/ready")).Status);
        await desk.Client.Until(await TestJobs.QueueAsync(desk, "1"), state => state.Text("status") == "done");
    }

    [Fact]
    public async Task A_database_that_refuses_the_login_ends_the_service_with_the_reason_even_after_a_wait()
    {
        var stranger = $"{server.NewDatabase()};Username=stranger;Password=hidden";
        var atOnce = await Record.ExceptionAsync(() => Desk.StartAsync([$"--ConnectionStrings:Postgres={stranger}"]));
        server.Stop();
        using var waiting = new ServiceProcess(new Dictionary<string, string> { [Setting] = stranger });
        (await waiting.ConnectAsync()).Dispose();

        server.Start();

        Assert.Equal(1, await waiting.ExitCodeAsync());
        Assert.All([StartupException.Explain(atOnce), waiting.Output], told =>
            Assert.Matches("the database refused: .*\"stranger\"", told)
        );
        Assert.DoesNotContain("hidden", waiting.Output, StringComparison.Ordinal);
    }

    private static async Task AssertAwayAsync(HttpClient client)
    {
        Reply[] replies =
        [
            await client.Get("/v1/markets/DE-LU"),
            await client.Post(Forecasts, new { gas = 99 }),
            await client.Post(SampleDay.SchedulesInGermany, SampleDay.GivenPrices),
            await client.Get("/health/ready"),
        ];
        Assert.All(replies, reply =>
        {
            reply.ExpectProblem(503, "unavailable", "Retry");
            Assert.NotNull(reply.Headers.RetryAfter?.Delta);
        });
        Assert.Equal(200, (await client.Get("/health/live")).Status);
    }
}
