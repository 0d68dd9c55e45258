using System.Text.Json;
using System.Text.Json.Nodes;
using NodaTime;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Support;

namespace SpreadDesk.Api.Tests.Harness;

/// <summary>Inputs that many tests share. Equal histories share their fits, even in different markets.</summary>
internal static class Sample
{
    /// <summary>The day that the clocks went forward in 2024, which has 23 hours.</summary>
    public const string ShortDay = "2024-03-31";

    /// <summary>A day of 24 hours within <see cref="History"/>.</summary>
    public const string Day = "2024-03-28";

    /// <summary>Prices and drivers for the 140 days up to <see cref="ShortDay"/>.</summary>
    public static SeriesValues[] History { get; } = GeneratedData.Values(new LocalDate(2024, 3, 31), 140);

    public static double[] Flat(double value, int count = 24) => [.. Enumerable.Repeat(value, count)];

    /// <summary>A series of <see cref="History"/> in the hours of <see cref="Day"/>, times a factor.</summary>
    public static double[] Scaled(Series series, double factor)
    {
        var data = new MarketData(RealData.Germany).With(History, RealData.LoadedAt);
        return [.. data.Day(new LocalDate(2024, 3, 28))[series].Hours.ToArray().Select(value => value * factor)];
    }

    /// <summary>50 all day, but for a low at 03:00 and a high at 18:00.</summary>
    public static double[] Prices(double low = 10, double high = 110) =>
        [
            .. Flat(50)
                .Select(
                    (price, hour) =>
                        hour == 3 ? low
                        : hour == 18 ? high
                        : price
                ),
        ];

    /// <summary>Buys at 03:00 and sells at 18:00, expecting 100, whatever is stored.</summary>
    public static object Given(string book = "main") =>
        new
        {
            model = new { name = "given", prices = Prices() },
            battery = new
            {
                efficiency = 1,
                costPerMwh = 0,
                maxCycles = 1,
            },
            book,
        };

    /// <summary>A schedule without what differs from one request to the next, or comes with the prices.</summary>
    public static string Plan(this JsonElement schedule)
    {
        var copy = JsonNode.Parse(schedule.GetRawText());
        Strip(copy);
        return copy?.ToJsonString() ?? "";

        static void Strip(JsonNode? node)
        {
            Array.ForEach(["id", "market", "createdAt", "dataVersions", "realised", "realisedPayoff"], name =>
                (node as JsonObject)?.Remove(name)
            );
            foreach (
                var child in node switch
                {
                    JsonObject fields => fields.Select(field => field.Value),
                    JsonArray items => items,
                    _ => [],
                }
            )
            {
                Strip(child);
            }
        }
    }
}
