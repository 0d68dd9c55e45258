using Microsoft.AspNetCore.Http.HttpResults;
using NodaTime;
using SpreadDesk.Api.Documentation;
using SpreadDesk.Api.Http;
using SpreadDesk.Api.MarketSeries;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure.Storage;

namespace SpreadDesk.Api.Markets;

internal static class MarketRoutes
{
    private const int LongestCoverageDays = 3660;

    public static IServiceCollection AddMarkets(this IServiceCollection services) =>
        services.AddSingleton<SeriesSpans>();

    public static void MapMarkets(this RouteGroupBuilder v1)
    {
        var markets = v1.MapGroup("/markets").WithTags("Markets");
        markets
            .MapGet("", ListAsync)
            .Documented(
                "listMarkets",
                "List the markets",
                "Each with its settings and its series' spans and gaps. "
                    + "The European bidding zones exist from the start."
            );
        markets
            .MapGet("/{market}", GetAsync)
            .Documented("getMarket", "Read a market", "Its settings, and each series' span and gaps.");
        markets
            .MapPut("/{market}", PutAsync)
            .Documented(
                "putMarket",
                "Add a market or change its settings",
                "Stored values keep their instants when the time zone changes. A field left out keeps its value."
            );
        markets
            .MapGet("/{market}/coverage", GetCoverageAsync)
            .Documented(
                "getCoverage",
                "See which days have data",
                "For each series, how much of each day has a value, for up to ten years at a time."
            );
        markets.MapWrites();
    }

    private static async Task<Ok<Page<MarketAnswer>>> ListAsync(
        [AsParameters] Paging paging,
        MarketStore store,
        SeriesSpans spans,
        IClock clock,
        CancellationToken cancellation
    )
    {
        var page = paging.Of(await store.ListAsync(cancellation), row => row);
        var answers = new List<MarketAnswer>();
        foreach (var (market, version) in page.Items)
        {
            answers.Add(Answer(market, await spans.OfAsync(market, version, cancellation), clock));
        }

        return TypedResults.Ok(new Page<MarketAnswer>(answers, page.Next));
    }

    private static async Task<Ok<MarketAnswer>> GetAsync(
        [AsParameters] MarketCall call,
        SeriesSpans spans,
        IClock clock
    )
    {
        var data = await call.DataAsync();
        return TypedResults.Ok(Answer(data.Market, spans.Of(data), clock));
    }

    private static async Task<Ok<MarketAnswer>> PutAsync(
        [AsParameters] MarketCall call,
        JsonBody<MarketRequest> body,
        MarketStore store,
        SeriesSpans spans,
        IClock clock,
        CancellationToken cancellation
    )
    {
        await store.PutAsync(
            Market.CheckedId(call.Market),
            present => Settings(call.Market, body.Value, present),
            call.Context.Caller(),
            cancellation
        );
        return await GetAsync(call, spans, clock);
    }

    private static async Task<Ok<CoverageAnswer>> GetCoverageAsync(
        [AsParameters] MarketCall call,
        [Doc("The first day. Default: a year ago.", "2025-06-10")] string? from,
        [Doc("The last day. Default: tomorrow.", Examples.Date)] string? to,
        IClock clock
    )
    {
        var data = await call.DataAsync();
        var tomorrow = Tomorrow(data.Market, clock);
        var dates = Input.Dates(from, to, new DateInterval(tomorrow.PlusYears(-1), tomorrow));
        var days =
            dates.Length <= LongestCoverageDays
                ? dates.Select(data.Market.Day).ToArray()
                : throw RefusalException.InvalidField(
                    "from",
                    $"and 'to' span {dates.Length} days; ask for at most {LongestCoverageDays} at a time."
                );
        var coverage = data
            .Log.Present.Where(series => data.Span(series) is not null)
            .Select(series => new SeriesCoverage(
                series.Name(),
                [
                    .. days.Select(day =>
                        Math.Round(
                            data.Read(series, day).Points().Sum(point => point.Minutes)
                                / Math.Max(1, day.HourCount * 60.0),
                            4
                        )
                    ),
                ]
            ));
        return TypedResults.Ok(new CoverageAnswer(dates.Start.ToDateOnly(), dates.End.ToDateOnly(), [.. coverage]));
    }

    private static Market Settings(string id, MarketRequest request, Market? present) =>
        Market.Create(
            id,
            request.TimeZone
                ?? present?.TimeZone.Id
                ?? throw RefusalException.InvalidField(
                    "timeZone",
                    "is required: give an IANA zone such as Europe/Berlin."
                ),
            request.Holidays
                ?? present?.Holidays.Code
                ?? throw RefusalException.InvalidField(
                    "holidays",
                    "is required: give a country code such as DE, or none."
                ),
            request.Currency ?? present?.Currency ?? "EUR",
            request.GateClosure is null ? present?.GateClosure : Input.ClockTime("gateClosure", request.GateClosure)
        ) with
        {
            Neighbours = request.Neighbours is { } ids
                ? Neighbours.Of(id, ids)
                : present?.Neighbours ?? Neighbours.None,
        };

    private static LocalDate Tomorrow(Market market, IClock clock) =>
        market.DateOf(clock.GetCurrentInstant()).PlusDays(1);

    private static MarketAnswer Answer(Market market, IReadOnlyList<SeriesSpan> spans, IClock clock) =>
        new(
            market.Id,
            market.TimeZone.Id,
            market.Holidays.Code,
            market.Currency,
            market.GateClosure.Text(),
            market.IsSynthetic,
            Tomorrow(market, clock).ToDateOnly(),
            spans,
            market.Neighbours
        );
}
