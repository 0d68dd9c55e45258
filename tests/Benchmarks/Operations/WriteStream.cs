using NodaTime;
using SpreadDesk.Domain;
using SpreadDesk.Support;

namespace SpreadDesk.Benchmarks.Operations;

/// <summary>
/// Writes one after another to a market of their own. Each covers days that no other does, in three series, with its
/// own number as every value, so that afterwards the stored values show how much of each is there.
/// </summary>
internal sealed class WriteStream(string market, int daysEach, Func<HttpClient, DateInterval, int, Task<Reply>> send)
{
    private const int FirstValue = 1000;

    private static readonly string[] SeriesWritten = ["load", "wind", "solar"];
    private static readonly LocalDate FirstDay = new(1990, 1, 1);

    private readonly List<bool> acknowledged = [];

    public int Acknowledged { get; private set; }

    public static WriteStream OfImports() => new("IMPORTS", daysEach: 35, (client, dates, value) =>
        {
            var rows = dates.SelectMany(date =>
                Enumerable.Range(0, 24).Select(hour => $"{date.Iso()}T{hour:00}:00Z,{value},{value},{value}")
            );
            return client.Post("/v1/markets/IMPORTS/imports", string.Join('\n', rows.Prepend("time,load,wind,solar")));
        });

    public static WriteStream OfForecasts() =>
        new("FORECASTS", daysEach: 1, (client, dates, value) =>
            client.Post(
                $"/v1/markets/FORECASTS/days/{dates.Start.Iso()}/forecasts",
                SeriesWritten.ToDictionary(series => series, _ => Enumerable.Repeat(value, 24))
            )
        );

    public async Task CreateMarketAsync(HttpClient client) =>
        (await client.Put($"/v1/markets/{market}", new { timeZone = "UTC", holidays = "none" })).Expect(200);

    /// <summary>
    /// Ends at the first write that gets no answer or a 503, and takes any other refusal for a fault.
    /// </summary>
    public async Task WriteUntilFailureAsync(HttpClient client)
    {
        while (true)
        {
            var (number, first) = (acknowledged.Count, FirstDay.PlusDays(acknowledged.Count * daysEach));
            acknowledged.Add(false);
            try
            {
                var reply = await send(
                    client,
                    new DateInterval(first, first.PlusDays(daysEach - 1)),
                    FirstValue + number
                );
                if (reply.Status != 200)
                {
                    reply.ExpectProblem(503, "unavailable");
                    return;
                }
            }
            catch (Exception exception)
                when (exception is HttpRequestException or OperationCanceledException or ObjectDisposedException)
            {
                return;
            }

            acknowledged[number] = true;
            Acknowledged++;
        }
    }

    /// <returns>Whether every acknowledged write is whole, and every other whole or absent.</returns>
    public async Task<bool> AuditAsync(HttpClient client)
    {
        var stored = new int[acknowledged.Count];
        foreach (var series in SeriesWritten)
        {
            foreach (
                var row in (await client.Get($"/v1/markets/{market}/series/{series}?format=csv"))
                    .Text.Trim()
                    .Split('\n')
                    .Skip(1)
            )
            {
                stored[int.Parse(row.Split(',')[^1], System.Globalization.CultureInfo.InvariantCulture) - FirstValue]++;
            }
        }

        var whole = SeriesWritten.Length * daysEach * 24;
        var lost = stored.Where((count, number) => acknowledged[number] && count != whole).Count();
        var survivors = stored.Where((count, number) => !acknowledged[number] && count == whole).Count();
        var halves = stored.Count(count => count != 0 && count != whole);
        var recorded = (await client.Get($"/v1/markets/{market}/writes?limit=1")).Expect(200).Number("items.0.version");
        var emptyRecords = recorded - stored.Count(count => count > 0);
        Console.WriteLine(
            $"{market}: {Acknowledged} acknowledged, {lost} lost; "
                + $"{acknowledged.Count - Acknowledged} cut off, of which {survivors} stored whole; "
                + $"{halves} half stored; {emptyRecords} records without values"
        );
        return (lost, halves, emptyRecords) == (0, 0, 0);
    }
}
