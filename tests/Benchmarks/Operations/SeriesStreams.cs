using System.Globalization;
using System.Text.Json;
using NodaTime;
using SpreadDesk.Domain;
using SpreadDesk.Support;
using Xunit;

namespace SpreadDesk.Benchmarks.Operations;

/// <summary>Writes of three series, each with its own number in every value.</summary>
internal abstract class SeriesStream(string market, int daysEach) : WriteStream(market)
{
    protected const int FirstValue = 1000;

    private static readonly string[] SeriesWritten = ["load", "wind", "solar"];

    protected DateInterval DatesOf(int number) => new(DayOf(number * daysEach), DayOf(((number + 1) * daysEach) - 1));

    protected Task<Reply> PostForecastsAsync(HttpClient client, int number) =>
        client.Post(
            $"{Url}/days/{DayOf(number).Iso()}/forecasts",
            SeriesWritten.ToDictionary(series => series, _ => Enumerable.Repeat(FirstValue + number, 24))
        );

    protected override async Task<Stored[]> FindAsync(HttpClient client, int count)
    {
        var stored = await FindValuesAsync(client, count);
        var records = (await client.Get($"{Url}/writes?limit=1")).Expect(200).Number("items.0.version");
        Assert.True(records == stored.Count(write => write != Stored.Absent), "A write is recorded without values.");
        return stored;
    }

    protected async Task<Stored[]> FindValuesAsync(HttpClient client, int count)
    {
        var values = new int[count];
        foreach (var series in SeriesWritten)
        {
            var sheet = await client.Get($"{Url}/series/{series}?format=csv");
            Assert.Equal(200, sheet.Status);
            foreach (var row in sheet.Text.Trim().Split('\n').Skip(1))
            {
                values[int.Parse(row.Split(',')[^1], CultureInfo.InvariantCulture) - FirstValue]++;
            }
        }

        return Array.ConvertAll(values, found => found == 0 ? Stored.Absent
            : found == SeriesWritten.Length * daysEach * 24 ? Stored.Whole
            : Stored.Half);
    }
}

internal sealed class ImportStream() : SeriesStream("IMPORTS", daysEach: 35)
{
    protected override Task<Reply> SendAsync(HttpClient client, int number)
    {
        var value = FirstValue + number;
        var rows = DatesOf(number)
            .SelectMany(date =>
                Enumerable.Range(0, 24).Select(hour => $"{date.Iso()}T{hour:00}:00Z,{value},{value},{value}")
            );
        return client.Post($"{Url}/imports", string.Join('\n', rows.Prepend("time,load,wind,solar")));
    }
}

internal sealed class ForecastStream() : SeriesStream("FORECASTS", daysEach: 1)
{
    protected override Task<Reply> SendAsync(HttpClient client, int number) => PostForecastsAsync(client, number);
}

/// <summary>Each undoes a day's forecasts, which were posted for it.</summary>
internal sealed class ReversalStream() : SeriesStream("REVERSALS", daysEach: 1)
{
    private readonly Dictionary<int, string> versions = [];

    protected override async Task PrepareAsync(HttpClient client, int number) =>
        versions[number] = Acknowledged(await PostForecastsAsync(client, number)).Json.Text("version");

    protected override Task<Reply> SendAsync(HttpClient client, int number) =>
        client.Post($"{Url}/writes/{versions[number]}/reversal");

    protected override async Task<Stored[]> FindAsync(HttpClient client, int count)
    {
        var writes = new List<JsonElement>();
        for (var url = $"{Url}/writes"; url != "";)
        {
            var page = (await client.Get(url)).Expect(200);
            writes.AddRange(page.List("items"));
            url = page.Text("next");
        }

        var isReversed = writes.ToDictionary(write => write.Text("version"), write => !write.IsNull("reversedBy"));
        return
        [
            .. (await FindValuesAsync(client, count)).Select(
                (values, number) =>
                    (versions.TryGetValue(number, out var version) ? isReversed[version] : (bool?)null, values) switch
                    {
                        (true, Stored.Absent) => Stored.Whole,
                        (false, Stored.Whole) or (null, not Stored.Half) => Stored.Absent,
                        _ => Stored.Half,
                    }
            ),
        ];
    }
}
