using SpreadDesk.Api.Tests.Harness;
using SpreadDesk.Support;

namespace SpreadDesk.Api.Tests.Operations;

/// <summary>
/// What a page from another site can do. Every request goes to the test's own desk; only its headers name other hosts.
/// </summary>
public sealed class BrowserTests
{
    private const string AllowOrigin = "Access-Control-Allow-Origin";

    [Theory]
    [InlineData("localhost:8080", 200)]
    [InlineData("127.0.0.1", 200)]
    [InlineData("[::1]:8080", 200)]
    [InlineData("other.example", 403)]
    [InlineData("localhost.other.example", 403)]
    [InlineData("127.0.0.1.other.example", 403)]
    public async Task Without_keys_only_loopback_host_names_are_answered(string host, int status)
    {
        var client = (await Stores.SharedDeskAsync()).Client;

        Assert.Equal(status, (await client.Get("/v1/markets/DE-LU", ("Host", host))).Status);
        Assert.Equal(status, (await client.Get("/swagger/index.html", ("Host", host))).Status);
    }

    [Theory]
    [InlineData("https://other.example")]
    [InlineData("http://127.0.0.1:1")]
    [InlineData("null")]
    public async Task Without_keys_only_the_own_page_may_write(string origin)
    {
        var desk = await Stores.SharedDeskAsync();
        var (client, forecasts) = (desk.Client, $"{await desk.NewMarketAsync()}/{SampleDay.Path}/forecasts");

        (await client.Post(forecasts, new { gas = 30 }, ("Origin", origin))).ExpectProblem(
            403,
            "foreign-origin",
            "CorsOrigins"
        );

        var own = await client.Post(forecasts, new { gas = 30 }, ("Origin", $"http://{client.BaseAddress?.Authority}"));
        Assert.Equal(24, own.Expect(200).Number("stored"));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_listed_origin_may_call_and_read_refusals_and_another_may_not(bool withKeys)
    {
        await using var desk = await Desk.StartAsync(
            Store.Sqlite,
            null,
            ["--SpreadDesk:CorsOrigins:0=https://desk.example", .. withKeys ? Keys.Settings : []]
        );

        var preflight = await PreflightAsync("https://desk.example");
        var refusal = await desk.Client.Get("/v1/markets/nowhere", ("Origin", "https://desk.example"));

        Assert.Equal((204, withKeys ? 401 : 404), (preflight.Status, refusal.Status));
        Assert.Contains(
            "authorization",
            preflight.Headers.GetValues("Access-Control-Allow-Headers").Single(),
            StringComparison.Ordinal
        );
        Assert.All([preflight, refusal], reply =>
            Assert.Equal(["https://desk.example"], reply.Headers.GetValues(AllowOrigin))
        );
        Assert.Contains(
            "Location",
            refusal.Headers.GetValues("Access-Control-Expose-Headers").Single(),
            StringComparison.Ordinal
        );
        Assert.False((await PreflightAsync("https://other.example")).Headers.Contains(AllowOrigin));

        Task<Reply> PreflightAsync(string origin) =>
            desk.Client.Call(
                HttpMethod.Options,
                "/v1/backtests",
                null,
                ("Origin", origin),
                ("Access-Control-Request-Method", "POST"),
                ("Access-Control-Request-Headers", "authorization")
            );
    }
}
