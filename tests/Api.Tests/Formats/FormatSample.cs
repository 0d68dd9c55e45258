using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using NodaTime;
using Npgsql;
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
        (
            await client.Put(
                Market,
                new
                {
                    timeZone = "Europe/Berlin",
                    holidays = "AT",
                    currency = "CHF",
                    gateClosure = "11:30",
                }
            )
        ).Expect(200);
        var history = new SyntheticMarket().Prices(
            new DateInterval(new LocalDate(2024, 2, 1), new LocalDate(2024, 6, 11))
        );
        await desk
            .Services.GetRequiredService<SeriesStore>()
            .WriteAsync("OLD", new SeriesBatch([history], "import"), Caller.Service, default);
        (
            await client.Post(
                $"{Day}/forecasts?knownAt=2024-06-11T06:00Z",
                new
                {
                    load = Sample.Flat(0.1 + 0.2),
                    windOnshore = Sample.Flat(7, 96),
                    gas = 31.2,
                }
            )
        ).Expect(200);
        (await client.Post($"{Day}/forecasts", new { load = Sample.Flat(2) }, ("Idempotency-Key", "first"))).Expect(
            200
        );
        (
            await client.Put(
                "/v1/batteries/north",
                new
                {
                    capacityMwh = 2,
                    efficiency = 0.87,
                    unavailable = new[] { new { from = "08:00", to = "09:00" } },
                }
            )
        ).Expect(200);
        (await client.Post($"{Day}/schedules", Sample.Given())).Expect(201);
        (
            await client.Post(
                $"{Day}/schedules",
                new
                {
                    battery = "north",
                    lotMw = 0.1,
                    book = "north",
                }
            )
        ).Expect(201);
        (await client.Post($"{Day}/prices", new { prices = Sample.Prices(low: -20.5) })).Expect(200);
        var job = await client.Follow(
            await client.Post($"{Day}/schedules?dryRun=true", Sample.Given(), ("Prefer", "respond-async"))
        );
        var backtest = await client.Follow(
            await client.Post(
                "/v1/backtests",
                new
                {
                    market = "OLD",
                    from = "2024-06-10",
                    to = "2024-06-13",
                }
            )
        );
        (
            await client.Put(
                "/v1/markets/DE-LU/syncs/daily",
                new { at = "23:00", sync = new { source = "energy-charts" } }
            )
        ).Expect(200);
        return
        [
            Market,
            $"{Market}/writes",
            $"{Market}/series/price?from=2024-06-11",
            $"{Market}/series/load",
            $"{Market}/series/load?asOf=2024-06-11T07:00Z",
            $"{Market}/series/wind",
            $"{Market}/series/gas",
            "/v1/batteries",
            $"{Day}/schedules",
            $"{Market}/track-record?book=north",
            $"/v1/jobs/{job.Text("id")}",
            job.Text("result"),
            "/v1/backtests",
            $"/v1/backtests/{backtest.Text("id")}/days",
            "/v1/markets/DE-LU/syncs/daily",
        ];
    }
}
