using Microsoft.AspNetCore.Http.HttpResults;
using NodaTime;
using SpreadDesk.Api.Documentation;
using SpreadDesk.Api.Http;
using SpreadDesk.Api.Jobs;
using SpreadDesk.Api.Markets;
using SpreadDesk.Api.Sync;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure.Jobs;
using SpreadDesk.Infrastructure.Sources.Weather;
using SpreadDesk.Infrastructure.Storage;

namespace SpreadDesk.Api.MarketSeries;

internal static class DayRoutes
{
    private const string KnownAtDoc =
        "When the values became known, if that was before now. Backtests use what was known before gate closure.";

    public static void MapDays(this RouteGroupBuilder v1)
    {
        var day = v1.MapGroup("/markets/{market}/days/{date}").WithTags("Data");
        day.MapGet("", GetAsync)
            .Documented(
                "getDay",
                "See what a day has",
                "Its length and gate closure, which inputs are in, and when each became known."
            );
        day.MapPost("/forecasts", PostForecastsAsync)
            .Documented(
                "postForecasts",
                "Store a day's forecasts",
                "Any subset of the series, all or nothing. A changed value is added as a revision; "
                    + "an equal one is not stored again."
            );
        day.MapPost("/prices", PostPricesAsync)
            .Documented(
                "postPrices",
                "Store the auction's result",
                "The day's schedules are settled, and settled again if a price is corrected. "
                    + "Hourly prices never replace quarter-hour ones."
            );
    }

    private static async Task<Ok<DayAnswer>> GetAsync(
        [AsParameters] DayCall call,
        IClock clock,
        DailyJobs daily,
        WeatherSiteStore weather
    )
    {
        var data = await call.DataAsync();
        var (market, known) = (data.Market, data.Day(call.DeliveryDate()));
        var inputs = MarketDay
            .Drivers.Where(series => data.Span(series) is not null)
            .Prepend(Series.Price)
            .Select(series =>
                known[series] switch
                {
                    { IsEmpty: true } => new DayInput(series.Name(), "missing", null, null),
                    var curve => new DayInput(
                        series.Name(),
                        !curve.IsComplete ? "partial"
                            : curve.BridgedMinutes > 0 ? "bridged"
                            : "complete",
                        (int)curve.Resolution,
                        curve.KnownAt?.In(market.TimeZone)
                    ),
                }
            );
        var runs = await daily.RunsAsync(market, known.Date, call.Context.RequestAborted);
        return TypedResults.Ok(
            new DayAnswer(
                market.Id,
                market.IsSynthetic,
                known.Date.ToDateOnly(),
                known.Day.Start.In(market.TimeZone),
                known.Day.HourCount,
                known.Day.IsHoliday,
                known.Day.GateClosure.In(market.TimeZone),
                clock.GetCurrentInstant().In(market.TimeZone),
                [.. inputs],
                [.. runs.Select(run => DailyRunAnswer.Of(run, market))],
                await weather.HasFetchedAsync(market, call.Context.RequestAborted) ? [CreditAnswer.OfOpenMeteo] : []
            )
        );
    }

    private static Task<Ok<StoredAnswer>> PostForecastsAsync(
        [AsParameters] DayCall call,
        JsonBody<ForecastsRequest> body,
        [Doc(KnownAtDoc, Examples.Instant)] string? knownAt,
        SeriesStore store
    ) => StoreAsync(call, body.Value.ToValues, "forecasts", knownAt, store);

    private static Task<Ok<StoredAnswer>> PostPricesAsync(
        [AsParameters] DayCall call,
        JsonBody<PricesRequest> body,
        [Doc(KnownAtDoc, Examples.Instant)] string? knownAt,
        SeriesStore store
    ) => StoreAsync(call, body.Value.ToValues, "prices", knownAt, store);

    private static async Task<Ok<StoredAnswer>> StoreAsync(
        DayCall call,
        Func<DeliveryDay, SeriesValues[]> read,
        string source,
        string? knownAt,
        SeriesStore store
    )
    {
        var data = await call.DataAsync();
        var (market, day) = (data.Market, data.Market.Day(call.DeliveryDate()));
        var batch = new SeriesBatch(read(day), source, Input.OptionalInstant("knownAt", knownAt));
        var receipt = await store.WriteAsync(market.Id, batch, call.Context.Caller(), call.Context.RequestAborted);
        return TypedResults.Ok(
            new StoredAnswer(
                market.Id,
                market.IsSynthetic,
                day.Date.ToDateOnly(),
                receipt.KnownAt.In(market.TimeZone),
                receipt.Changes.Sum(change => change.Stored),
                [
                    .. receipt.Changes.Select(change => new StoredSeries(
                        change.Series.Name(),
                        change.Stored,
                        change.Unchanged,
                        change.Coarser
                    )),
                ],
                [
                    .. batch
                        .Values.Zip(receipt.Changes)
                        .SelectMany(pair => DayWarnings.Of(pair.First, pair.Second, data, day)),
                ]
            )
        );
    }
}
