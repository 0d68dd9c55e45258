using System.Text.Json;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using Npgsql;
using SpreadDesk.Api.Tests.Harness;
using SpreadDesk.Infrastructure.Storage;
using SpreadDesk.Support;

namespace SpreadDesk.Api.Tests.Formats;

/// <summary>
/// Each folder beside this file holds a small database of one released format, on both stores, and what that release
/// answered from it.
/// </summary>
public sealed class StoredFormatTests
{
    private static readonly string Folder = Path.Combine(SharedFolder.Checkout, "tests", "Api.Tests", "Formats");

    public static TheoryData<Store, string> Formats =>
        new MatrixTheoryData<Store, string>(
            Enum.GetValues<Store>(),
            Directory.GetDirectories(Folder).Select(path => new DirectoryInfo(path).Name)
        );

    [Theory, MemberData(nameof(Formats))]
    public async Task A_database_of_a_released_format_opens_whole_and_takes_new_writes(Store store, string format)
    {
        await using var desk = await Desk.StartAsync(
            await RestoreAsync(store, Path.Combine(Folder, format)),
            FormatSample.NewClock().AddTo
        );
        var recorded = JsonElement.Parse(
            await File.ReadAllTextAsync(Path.Combine(Folder, format, FormatSample.AnswersFile(store)))
        );

        Assert.NotEmpty(recorded.EnumerateObject());
        foreach (var answer in recorded.EnumerateObject())
        {
            AssertKept(answer.Value, (await desk.Client.Get(answer.Name)).Expect(200), answer.Name);
        }

        (
            await desk.Client.Post(
                $"{FormatSample.Day}/prices",
                new { prices = Sample.Prices(low: 0, high: 7).SelectMany(price => Sample.Flat(price, 4)) }
            )
        ).Expect(200);
        (await desk.Client.Post($"{FormatSample.Day}/schedules", Sample.Given("later"))).Expect(201);
        Assert.Equal(7, (await desk.Client.Get($"{FormatSample.Day}/schedules/latest")).Json.Number("realisedPayoff"));
    }

    /// <summary>With WRITE_FORMAT=1, this first writes the sample of a format that has none yet.</summary>
    [Theory, EachStore]
    public async Task The_current_format_has_its_migrations_and_its_sample(Store store)
    {
        await using var desk = await Desk.StartAsync(store, FormatSample.NewClock().AddTo, FormatSample.SourceSetting);
        await using var db = desk.Services.GetRequiredService<Database>().Open();
        var folder = Path.Combine(Folder, $"v{db.Database.GetMigrations().Count()}");
        var answers = Path.Combine(folder, FormatSample.AnswersFile(store));
        if (Environment.GetEnvironmentVariable("WRITE_FORMAT") == "1" && !File.Exists(answers))
        {
            await FormatSample.WriteAsync(desk, store, folder);
        }

        Assert.False(
            db.Database.HasPendingModelChanges(),
            "The tables have changed without a migration; see docs/development.md."
        );
        Assert.True(
            File.Exists(answers),
            "A new format needs a sample. Write it: "
                + "WRITE_FORMAT=1 dotnet test -c Release tests/Api.Tests --filter StoredFormatTests"
        );
    }

    /// <summary>Later releases may add fields, and change none.</summary>
    private static void AssertKept(JsonElement then, JsonElement now, string path)
    {
        if (then.ValueKind == JsonValueKind.Object)
        {
            Assert.All(then.EnumerateObject(), field =>
                AssertKept(field.Value, now.GetProperty(field.Name), $"{path}.{field.Name}")
            );
        }
        else if (then.ValueKind == JsonValueKind.Array && then.GetArrayLength() == now.GetArrayLength())
        {
            Assert.All(then.EnumerateArray(), (item, index) => AssertKept(item, now[index], $"{path}[{index}]"));
        }
        else
        {
            Assert.True(JsonElement.DeepEquals(then, now), $"{path} was {then}, and is now {now}.");
        }
    }

    private static async Task<string[]> RestoreAsync(Store store, string folder)
    {
        var storage = Stores.NewDatabase(store);
        var place = storage[^1].Split('=', 2)[1];
        if (store == Store.Sqlite)
        {
            File.Copy(
                Path.Combine(folder, FormatSample.SqliteFile),
                Path.Combine(Directory.CreateDirectory(place).FullName, SqliteDatabase.FileName)
            );
            return storage;
        }

        var target = new NpgsqlConnectionStringBuilder(place) { Pooling = false };
        await RunAsync(
            new NpgsqlConnectionStringBuilder(target.ConnectionString) { Database = "postgres" },
            $"CREATE DATABASE {target.Database}"
        );
        await RunAsync(target, await File.ReadAllTextAsync(Path.Combine(folder, FormatSample.PostgresFile)));
        return storage;
    }

    private static async Task RunAsync(NpgsqlConnectionStringBuilder database, string sql)
    {
        await using var source = NpgsqlDataSource.Create(database);
        await using var command = source.CreateCommand(sql);
        await command.ExecuteNonQueryAsync();
    }
}
