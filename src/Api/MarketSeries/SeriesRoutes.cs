using Microsoft.AspNetCore.Http.HttpResults;
using NodaTime;
using SpreadDesk.Api.Documentation;
using SpreadDesk.Api.Http;
using SpreadDesk.Api.Markets;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Api.MarketSeries;

internal sealed record SeriesAnswer(
    [Doc(Examples.MarketDoc, Examples.Market)] string Market,
    [Doc(Examples.SyntheticDoc, false)] bool Synthetic,
    [Doc("The series.", "price")] string Name,
    [Doc("The values in time order. A missing value is left out, never zero.")] IReadOnlyList<SeriesValue> Values,
    [Doc(
        "The URL of the rest, when the range is longer than a year.",
        "/v1/markets/DE-LU/series/price?from=2025-01-01"
    )]
        string? Next
);

internal sealed record SeriesValue(
    [Doc("When the value starts to hold.", "2025-06-12T13:00:00+02:00")] DateTimeOffset Start,
    [Doc("How long it holds: 15, 30 or 60.", 60)] int Minutes,
    [Doc("In the series' unit: money per MWh, MW, m/s, W/m² or °C.", -4.12)] double Value
);

internal static class SeriesRoutes
{
    private const int DaysOnPage = 366;

    public static void MapSeries(this RouteGroupBuilder v1) =>
        v1.MapGet("/markets/{market}/series/{name}", GetAsync)
            .WithTags("Data")
            .Documented(
                "getSeries",
                "Read a series",
                "As it is now, or as it was known at some instant. JSON comes a year at a time; "
                    + "CSV comes whole, and imports again unchanged."
            )
            .AlsoCsv("time,minutes,price\n2025-06-12T13:00:00+02:00,60,-4.12");

    private static async Task<Results<Ok<SeriesAnswer>, Csv>> GetAsync(
        [AsParameters] MarketCall call,
        [Doc(
            "price, load, wind, solar, gas, coal, windOnshore, windOffshore; windSpeed, irradiance or temperature, "
                + "each with an optional site after a dot; or custom.NAME.",
            "price"
        )]
            string name,
        [Doc("The first day. Default: the series' first.", "2025-06-01")] string? from,
        [Doc("The last day. Default: the series' last.", Examples.Date)] string? to,
        [Doc("Give the values as they were known at this instant.", Examples.Instant)] string? asOf,
        [Doc(Examples.FormatDoc, "csv")] string? format
    )
    {
        var (series, knownBy) = (Series.Parse("name", name), Input.OptionalInstant("asOf", asOf));
        var data = await call.DataAsync();
        var (market, span) = (data.Market, knownBy is null ? data.Span(series) : data.EverSpan(series));
        var dates = Input.Dates(from, to, span ?? new DateInterval(Market.EarliestDate, Market.LatestDate));
        IEnumerable<LocalDate> stored = span?.Intersection(dates) ?? Enumerable.Empty<LocalDate>();
        if (Csv.IsWanted(call.Context.Request, format))
        {
            var fileName = $"{market.Id}{(market.IsSynthetic ? "-synthetic" : "")}-{series.Name()}.csv";
            return new Csv(
                fileName,
                $"time,minutes,{series.Name()}",
                Values(stored).Select(value => new object?[] { value.Start, value.Minutes, value.Value })
            );
        }

        var next = stored
            .Skip(DaysOnPage)
            .Select(date => Paging.UrlWith(call.Context.Request, "from", date.Iso()))
            .FirstOrDefault();
        return TypedResults.Ok(
            new SeriesAnswer(market.Id, market.IsSynthetic, series.Name(), [.. Values(stored.Take(DaysOnPage))], next)
        );

        IEnumerable<SeriesValue> Values(IEnumerable<LocalDate> days) =>
            days.SelectMany(date => data.Read(series, market.Day(date), knownBy).Points())
                .Select(point => new SeriesValue(point.Start.In(market.TimeZone), point.Minutes, point.Value));
    }
}
