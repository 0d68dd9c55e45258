using System.Text.Json;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using NodaTime;
using Npgsql;
using SpreadDesk.Api.Tests.Books;
using SpreadDesk.Api.Tests.Harness;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure.Storage;
using SpreadDesk.Support;

namespace SpreadDesk.Api.Tests.Formats;

/// <summary>Fills a database with one of everything that is stored, then saves it with the service's answers.</summary>
internal static class FormatSample
{
    public const string SqliteFile = "sqlite.db";
    public const string PostgresFile = "postgres.sql";
    public const string Day = $"{Market}/days/2024-06-12";

    /// <summary>Lets a daily sync be set. Nothing calls it, since the clock never reaches the sync's time.</summary>
    public const string SourceSetting = "--SpreadDesk:Sources:EnergyChartsAddress=http://127.0.0.1:1";

    private const string Market = "/v1/markets/OLD";
    private const string Zone = "/v1/markets/DE-LU";

    public static string AnswersFile(Store store) => $"{store.ToString().ToLowerInvariant()}-answers.json";

    /// <summary>
    /// Before the gate of <see cref="Day"/>, and standing still, so that nothing stored expires or falls due.
    /// </summary>
    public static SetClock NewClock() => new(Instant.FromUtc(2024, 6, 11, 9, 0));

    public static async Task WriteAsync(Desk desk, Store store, string folder)
    {
        var answers = new List<string>();
        foreach (var url in await FillAsync(desk))
        {
            answers.Add($"\"{url}\": {(await desk.Client.Get(url)).Expect(200).GetRawText()}");
        }

        Directory.CreateDirectory(folder);
        await File.WriteAllTextAsync(
            Path.Combine(folder, AnswersFile(store)),
            $"{{\n{string.Join(",\n", answers)}\n}}\n"
        );

        // Fits are a cache, keyed by their method's version, and would be most of the file.
        await using var db = desk.Services.GetRequiredService<Database>().Open();
        await db.Fits.ExecuteDeleteAsync();
        if (store == Store.Sqlite)
        {
            await db.Database.ExecuteSqlAsync($"VACUUM INTO {Path.Combine(folder, SqliteFile)}");
            return;
        }

        var source = new NpgsqlConnectionStringBuilder(db.Database.GetConnectionString());
        var dump = PostgresServer.Run(
            "pg_dump",
            "--inserts",
            "--no-owner",
            $"postgresql://{source.Username}@{source.Host}:{source.Port}/{source.Database}"
        );
        await File.WriteAllLinesAsync(
            Path.Combine(folder, PostgresFile),
            dump.Split('\n').Where(line => line is not ([] or ['-', '-', ..] or ['\\', ..]))
        );
    }

    /// <returns>The URLs that read it all back.</returns>
    private static async Task<string[]> FillAsync(Desk desk)
    {
        var client = desk.Client;
        async Task<JsonElement> Put(string url, string json) =>
            (await client.Put(url, JsonElement.Parse(json))).Expect(200);
        async Task<JsonElement> Post(string url, object body, int status = 200) =>
            (await client.Post(url, body is string json ? JsonElement.Parse(json) : body)).Expect(status);

        await Put(
            Market,
            """
            {"timeZone":"Europe/Berlin","holidays":"AT","currency":"CHF","gateClosure":"11:30","neighbours":["AT"]}
            """
        );
        var history = new SyntheticMarket().Prices(
            new DateInterval(new LocalDate(2024, 2, 1), new LocalDate(2024, 6, 11))
        );
        await desk
            .Services.GetRequiredService<SeriesStore>()
            .WriteAsync("OLD", new SeriesBatch([history], "import"), Caller.Service, default);
        await Post(
            $"{Day}/forecasts?knownAt=2024-06-11T06:00Z",
            new Dictionary<string, object>
            {
                ["load"] = Sample.Flat(0.1 + 0.2),
                ["windOnshore"] = Sample.Flat(7, 96),
                ["gas"] = 31.2,
                ["windSpeed.coast"] = Sample.Flat(8.5),
                ["custom.nuclear"] = Sample.Flat(900),
            }
        );
        (await client.Post($"{Day}/forecasts", new { load = Sample.Flat(2) }, ("Idempotency-Key", "first"))).Expect(
            200
        );
        await Post($"{Day}/forecasts", new { load = Sample.Flat(2) });
        var mistake = await Post($"{Day}/forecasts", new { gas = 3.12 });
        await Post($"{Market}/writes/{mistake.Number("version")}/reversal", "{}");
        await Put(
            "/v1/batteries/north",
            """
            {"capacityMwh":2,"efficiency":0.87,"unavailable":[{"from":"08:00","to":"09:00"}],"buyFeePerMwh":1.5,
             "limits":[{"from":"12:00","to":"14:00","maxSellMw":0.5}],"cyclesPerYear":500,
             "reserves":[{"from":"20:00","to":"22:00","downMw":0.2,"minutes":30}]}
            """
        );
        await Post($"{Day}/schedules", Sample.Given(), 201);
        await Post($"{Day}/schedules", """{"battery":"north","lotMw":0.1,"book":"north","gate":"day"}""", 201);
        await Post($"{Day}/bids", """{"battery":"north","book":"pairs","orderType":"spread-blocks"}""", 201);
        var bid = await Post($"{Day}/bids", BidTests.Request(book: "groups"), 201);
        await Post($"{Day}/prices", new { prices = Sample.Prices(low: -20.5) });
        await Post($"/v1/bids/{bid.Text("id")}/fills", new[] { BidTests.OrderAt(bid, 4), BidTests.OrderAt(bid, 18) });
        var job = await client.Follow(
            await client.Post($"{Day}/schedules?dryRun=true", Sample.Given(), ("Prefer", "respond-async"))
        );
        var backtest = await client.Follow(
            await client.Post(
                "/v1/backtests",
                JsonElement.Parse(
                    """{"market":"OLD","from":"2024-06-10","to":"2024-06-13","strategies":[{},{"orderType":"best"}]}"""
                )
            )
        );
        await Put($"{Zone}/syncs/daily", """{"at":"23:00","sync":{"source":"energy-charts"}}""");
        await Put($"{Zone}/routines/main", """{"at":"11:45","bid":{"battery":"north"}}""");
        await Put($"{Zone}/weather-sites", """{"sites":[{"name":"coast","latitude":54.3,"longitude":10.1}]}""");
        return
        [
            Market,
            $"{Market}/writes",
            $"{Market}/series/price?from=2024-06-11",
            $"{Market}/series/load",
            $"{Market}/series/load?asOf=2024-06-11T07:00Z",
            $"{Market}/series/wind",
            $"{Market}/series/gas",
            $"{Market}/series/windSpeed.coast",
            $"{Market}/series/custom.nuclear",
            "/v1/batteries",
            $"{Day}/schedules",
            $"{Day}/bids",
            $"{Market}/track-record?book=north",
            $"{Market}/track-record?book=groups",
            $"/v1/jobs/{job.Text("id")}",
            job.Text("result"),
            "/v1/backtests",
            $"/v1/backtests/{backtest.Text("id")}/days",
            $"{Zone}/syncs/daily",
            $"{Zone}/routines",
            $"{Zone}/weather-sites",
        ];
    }
}
