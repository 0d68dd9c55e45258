using Microsoft.AspNetCore.Http.HttpResults;
using NodaTime;
using SpreadDesk.Api.Documentation;
using SpreadDesk.Api.Http;
using SpreadDesk.Api.Jobs;
using SpreadDesk.Api.Markets;
using SpreadDesk.Api.Sync;
using SpreadDesk.Domain.Checks;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Domain.Trading;
using SpreadDesk.Infrastructure.Jobs;
using SpreadDesk.Infrastructure.Sources.Weather;
using SpreadDesk.Infrastructure.Storage;

namespace SpreadDesk.Api.MarketSeries;

internal static class DayRoutes
{
    private const string KnownAtDoc =
        "When the values became known, if that was before now. Backtests use what was known before gate closure.";

    private const string DryRunDoc = "Give the same answer, checks too, and store nothing.";

    public static void MapDays(this RouteGroupBuilder v1)
    {
        var day = v1.MapGroup("/markets/{market}/days/{date}").WithTags("Data");
        day.MapGet("", GetAsync)
            .Documented(
                "getDay",
                "See what a day has",
                "Its length and gate closure, which inputs are in, when each became known, and what looks wrong."
            );
        day.MapInputs();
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
        var (market, known) = (data.Market, data.Day(call.DayOf(data.Market).Date));
        var runs = await daily.RunsAsync(market, known.Date, call.Context.RequestAborted);
        return TypedResults.Ok(
            new DayAnswer(
                market.Id,
                market.IsSynthetic,
                known.Date.ToDateOnly(),
                known.Day.Start.In(market.TimeZone),
                known.Day.HourCount,
                AuctionResolution.ToBidIn(data, known.Date) == Resolution.Hour ? "hour" : "quarter-hour",
                known.Day.IsHoliday,
                known.Day.GateClosure.In(market.TimeZone),
                clock.GetCurrentInstant().In(market.TimeZone),
                [.. DayInput.SeriesOf(data).Select(series => DayInput.Of(series, known))],
                [.. runs.Select(run => DailyRunAnswer.Of(run, market))],
                await weather.HasFetchedAsync(market, call.Context.RequestAborted) ? [CreditAnswer.OfOpenMeteo] : [],
                CheckAnswer.Of(InputChecks.OfDay(data, known.Date))
            )
        );
    }

    private static Task<Ok<StoredAnswer>> PostForecastsAsync(
        [AsParameters] DayCall call,
        JsonBody<ForecastsRequest> body,
        [Doc(KnownAtDoc, Examples.Instant)] string? knownAt,
        [Doc(DryRunDoc, false)] bool? dryRun,
        SeriesStore store
    ) => StoreAsync(call, body.Value.ToValues, "forecasts", knownAt, dryRun == true, store);

    private static Task<Ok<StoredAnswer>> PostPricesAsync(
        [AsParameters] DayCall call,
        JsonBody<PricesRequest> body,
        [Doc(KnownAtDoc, Examples.Instant)] string? knownAt,
        [Doc(DryRunDoc, false)] bool? dryRun,
        SeriesStore store
    ) => StoreAsync(call, body.Value.ToValues, "prices", knownAt, dryRun == true, store);

    private static async Task<Ok<StoredAnswer>> StoreAsync(
        DayCall call,
        Func<DeliveryDay, SeriesValues[]> read,
        string source,
        string? knownAt,
        bool dryRun,
        SeriesStore store
    )
    {
        var (market, cancellation) = (await call.SettingsAsync(), call.Context.RequestAborted);
        var day = call.DayOf(market);
        var batch = new SeriesBatch(read(day), source, Input.OptionalInstant("knownAt", knownAt));
        var receipt = dryRun
            ? await store.PreviewAsync(market.Id, batch, cancellation)
            : await store.WriteAsync(market.Id, batch, call.Context.Caller(), cancellation);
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
                        change.Coarser,
                        change.Stored - change.Replaced,
                        change.Replaced
                    )),
                ],
                [
                    .. batch
                        .Values.Zip(receipt.Changes)
                        .SelectMany(pair => WriteWarnings.OfDay(pair.First, pair.Second, day)),
                    .. WriteWarnings.Of(receipt),
                    .. receipt.Checks.Select(check => check.Detail),
                ],
                dryRun,
                receipt.Version,
                CheckAnswer.Of(receipt.Checks)
            )
        );
    }
}
