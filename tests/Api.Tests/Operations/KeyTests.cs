using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using SpreadDesk.Api.Tests.Harness;
using SpreadDesk.Infrastructure.Storage;
using SpreadDesk.Support;
using static SpreadDesk.Api.Tests.Operations.Keys;

namespace SpreadDesk.Api.Tests.Operations;

public sealed partial class KeyTests(KeyTests.KeyedDesk keyed) : IClassFixture<KeyTests.KeyedDesk>
{
    private HttpClient Client => keyed.Desk.Client;

    [Theory]
    [InlineData(null)]
    [InlineData("Bearer")]
    [InlineData("Bearer not-a-key")]
    [InlineData($"Bearer {Trader}x")]
    [InlineData("Bearer trader-secret")]
    [InlineData("Bearer TRADER-SECRET-5C1F7E")]
    [InlineData($"Basic {Trader}")]
    [InlineData(Trader)]
    public async Task Every_route_but_the_probes_the_docs_and_the_page_refuses_a_missing_or_wrong_key(string? header)
    {
        foreach (var (method, url) in ClosedRoutes())
        {
            var reply = await Client.Call(method, url, null, header is null ? [] : [("Authorization", header)]);

            Assert.True(reply.Status == 401, $"{method} {url} answered {reply.Status}.");
            Assert.Equal("Bearer", reply.Headers.WwwAuthenticate.ToString());
        }
    }

    [Fact]
    public async Task A_reader_may_send_every_read_and_no_write()
    {
        foreach (var (method, url) in ClosedRoutes())
        {
            var status = (await Client.Call(method, url, null, Bearer(Reader))).Status;

            Assert.True(
                method == HttpMethod.Get ? status is 200 or 400 or 404 : status == 403,
                $"{method} {url} answered {status}."
            );
        }
    }

    [Fact]
    public async Task A_dry_run_opens_no_write_to_a_reader_but_schedules_and_bids()
    {
        foreach (
            var (method, url) in ClosedRoutes()
                .Where(route =>
                    route.Method != HttpMethod.Get && route.Url.Split('/')[^1] is not ("schedules" or "bids")
                )
        )
        {
            (await Client.Call(method, $"{url}?dryRun=true", null, Bearer(Reader))).ExpectProblem(
                403,
                "forbidden",
                "reader"
            );
        }
    }

    [Theory]
    [InlineData("schedules", "dryRun=true", 200)]
    [InlineData("schedules", "dryRun=false", 403)]
    [InlineData("schedules", "dryRun=true&dryRun=false", 403)]
    [InlineData("bids", "dryRun=true", 200)]
    [InlineData("bids", "dryRun=false", 403)]
    public async Task A_reader_may_ask_for_a_schedule_or_a_bid_only_as_a_dry_run(string kind, string query, int status)
    {
        var entries = $"/v1/markets/FR/{SampleDay.Path}/{kind}";

        (await Client.Post($"{entries}?{query}", SampleDay.GivenPrices, Bearer(Reader))).Expect(status);

        Assert.Empty((await Client.Get(entries, Bearer(Reader))).Expect(200).List("items"));
    }

    [Theory]
    [InlineData("/health/live")]
    [InlineData("/health/ready")]
    [InlineData("/openapi/v1.json")]
    [InlineData("/swagger")]
    [InlineData("/")]
    [InlineData("/lib/plotly.js")]
    public async Task The_probes_the_docs_and_the_page_need_no_key(string url) =>
        Assert.Equal(200, (await Client.Get(url)).Status);

    [Fact]
    public async Task Swagger_offers_to_send_a_key_with_every_route()
    {
        var specification = (await Client.Get("/openapi/v1.json")).Json;

        var required = Assert.Single(specification.At("security.0").EnumerateObject()).Name;
        Assert.Equal("bearer", specification.Text($"components.securitySchemes.{required}.scheme"));
    }

    [Fact]
    public async Task No_key_is_logged_or_echoed_whether_right_wrong_or_misplaced()
    {
        Reply[] replies =
        [
            await Client.Get("/v1/batteries", Bearer(Reader)),
            await Client.Get("/v1/batteries", Bearer($"{Trader}-mistyped")),
            await Client.Get($"/v1/batteries?key={Trader}"),
            await Client.Post("/v1/backtests", "{", Bearer(Trader)),
        ];

        Assert.Equal([200, 401, 401, 400], replies.Select(reply => reply.Status));
        Assert.Contains("risk-office", keyed.Log.Text, StringComparison.Ordinal);
        Assert.All(replies.Select(reply => reply.Text).Append(keyed.Log.Text), text =>
            Assert.DoesNotContain("-secret-", text, StringComparison.Ordinal)
        );
    }

    [Fact]
    public async Task Every_kind_of_write_records_the_name_of_its_key()
    {
        const string Market = "/v1/markets/OWN";
        var trader = Bearer(Trader);
        (await Client.Call(HttpMethod.Put, Market, new { timeZone = "Europe/Berlin", holidays = "DE" }, trader)).Expect(
            200
        );
        (await Client.Post($"{Market}/{SampleDay.Path}/forecasts", new { gas = 31.2 }, trader)).Expect(200);
        (await Client.Post($"{Market}/{SampleDay.Path}/prices", new { prices = SampleDay.Curve }, trader)).Expect(200);
        (
            await Client.Post($"{Market}/imports", "time,price\n2024-01-01T00:00Z,10\n2024-01-01T01:00Z,12\n", trader)
        ).Expect(200);
        await using var db = keyed.Desk.Services.GetRequiredService<Database>().Open();

        string[] authors =
        [
            db.Markets.Single(market => market.Key == "OWN").UpdatedBy,
            .. (await Client.Get($"{Market}/writes", trader))
                .Expect(200)
                .List("items")
                .Select(write => write.Text("writtenBy")),
            (await Client.Post($"{Market}/{SampleDay.Path}/schedules", SampleDay.GivenPrices, trader))
                .Expect(201)
                .Text("createdBy"),
            (await Client.Call(HttpMethod.Put, "/v1/batteries/north", new { }, trader)).Expect(200).Text("updatedBy"),
            (
                await Client.Post(
                    "/v1/backtests",
                    new
                    {
                        market = "OWN",
                        from = "2024-06-12",
                        to = "2024-06-12",
                    },
                    trader
                )
            ).Expect(202).Text("createdBy"),
        ];

        Assert.Equal(Enumerable.Repeat("morning-run", 7), authors);
    }

    [Fact]
    public async Task With_keys_the_service_answers_to_any_host_name() =>
        (await Client.Get("/v1/batteries", Bearer(Reader), ("Host", "desk.example"))).Expect(200);

    [GeneratedRegex("{[^}]*}")]
    private static partial Regex RouteParameter();

    /// <summary>
    /// Everything that is mapped, whatever it says about itself, less the few paths that are meant to be open.
    /// </summary>
    private (HttpMethod Method, string Url)[] ClosedRoutes()
    {
        var routes = keyed
            .Desk.Services.GetRequiredService<EndpointDataSource>()
            .Endpoints.Cast<RouteEndpoint>()
            .Select(endpoint => (endpoint.Metadata, Path: $"/{endpoint.RoutePattern.RawText?.Trim('/')}"))
            .Where(route => route.Path is not ("/health/live" or "/health/ready" or "/openapi/{documentName}.json"))
            .SelectMany(route =>
                (route.Metadata.GetMetadata<IHttpMethodMetadata>()?.HttpMethods ?? ["GET", "POST"]).Select(method =>
                    (new HttpMethod(method), RouteParameter().Replace(route.Path, "x"))
                )
            )
            .ToArray();
        Assert.Contains((HttpMethod.Post, "/v1/markets/x/days/x/schedules"), routes);
        return routes;
    }

    public sealed class KeyedDesk : IAsyncLifetime
    {
        private Desk? desk;

        internal LogCapture Log { get; } = new();

        internal Desk Desk => desk ?? throw new InvalidOperationException("It has not started.");

        public async ValueTask InitializeAsync() =>
            desk = await Desk.StartAsync(Store.Sqlite, Log.AddTo, [.. Settings, LogCapture.Everything]);

        public ValueTask DisposeAsync() => Desk.DisposeAsync();
    }
}
