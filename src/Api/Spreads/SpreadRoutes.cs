using Microsoft.AspNetCore.Http.HttpResults;
using SpreadDesk.Api.Documentation;
using SpreadDesk.Api.Http;
using SpreadDesk.Api.Jobs;
using SpreadDesk.Api.Markets;
using SpreadDesk.Api.Models;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Forecasting;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Domain.Scheduling;
using SpreadDesk.Domain.Trading;
using SpreadDesk.Infrastructure.Jobs;
using SpreadDesk.Infrastructure.Storage;

namespace SpreadDesk.Api.Spreads;

internal static class SpreadRoutes
{
    public static IServiceCollection AddSpreads(this IServiceCollection services) =>
        services.AddSingleton<IJobHandler, SpreadsJob>();

    public static void MapSpreads(this RouteGroupBuilder v1)
    {
        var spreads = v1.MapGroup("/markets/{market}/days/{date}/spreads").WithTags("Spreads");
        spreads
            .MapGet("", ListAsync)
            .Documented(
                "listSpreads",
                "Forecast every spread of a day",
                "Computed from the newest inputs. A spread is the earlier slot's price minus the later's. "
                    + "Any battery setting adds each pair's payoffs."
            );
        spreads
            .MapGet("/{earlier}/{later}", GetAsync)
            .Documented(
                "getSpread",
                "Forecast one spread in full",
                "Its density and quantiles and, for the paper model, the families tried, the parameters, the "
                    + "coefficients and the convergence."
            );
    }

    private static async Task<Results<Ok<SpreadsAnswer>, Accepted<JobAnswer>>> ListAsync(
        [AsParameters] DayCall call,
        [AsParameters] SpreadsQuery query,
        BatteryStore batteries,
        Forecaster forecaster,
        JobQueue queue
    )
    {
        var ask = await Ask.ReadAsync(call, query, batteries);
        var market = ask.Data.Market;
        return AsyncPreference.IsIn(query.Prefer)
            ? await ask.EnqueueAsync(call.Context, queue)
            : TypedResults.Ok(await ask.AnswerAsync(forecaster, (forecast, view) =>
                {
                    var pairs = SlotPair.All(forecast.Slots.Count);
                    var spreads = new SpreadAnswer[pairs.Length];
                    new Work { Cancellation = call.Context.RequestAborted }.For(pairs.Length, index =>
                        spreads[index] = view.Brief<SpreadAnswer>(pairs[index])
                    );
                    return new SpreadsAnswer(
                        market.Id,
                        market.IsSynthetic,
                        ask.Day.Date.ToDateOnly(),
                        ModelAnswer.Of(forecast.Summary, ask.Model),
                        ask.Warnings(forecast),
                        [.. forecast.Slots.Select(slot => slot.Start.ToDateTimeOffset())],
                        spreads
                    );
                }));
    }

    private static async Task<Results<Ok<SpreadDetail>, Accepted<JobAnswer>>> GetAsync(
        [AsParameters] DayCall call,
        [Doc("The earlier slot's number, from 0.", 0)] int earlier,
        [Doc("The later slot's number.", 8)] int later,
        [AsParameters] SpreadsQuery query,
        BatteryStore batteries,
        Forecaster forecaster,
        JobQueue queue
    )
    {
        var ask = await Ask.ReadAsync(call, query, batteries);
        var (market, slots) = (ask.Data.Market, ask.Day.Slots(ask.Strategy.Resolution).Count);
        var pair =
            earlier >= 0 && earlier < later && later < slots
                ? new SlotPair(earlier, later)
                : throw RefusalException.InvalidField(
                    "earlier",
                    $"and 'later' must be slot numbers from 0 to {slots - 1} on {ask.Day.Date.Iso()}, the "
                        + "smaller first."
                );
        return AsyncPreference.IsIn(query.Prefer)
            ? await ask.EnqueueAsync(call.Context, queue)
            : TypedResults.Ok(
                await ask.AnswerAsync(forecaster, (forecast, view) =>
                    view.Full(pair) with
                    {
                        Market = market.Id,
                        Synthetic = market.IsSynthetic,
                        Model = ModelAnswer.Of(forecast.Summary, ask.Model),
                        Warnings = ask.Warnings(forecast),
                        Realised = ask.Data.Day(ask.Day.Date).SettlementPrices(ask.Strategy.Resolution) is { } prices
                            ? pair.Spread(prices).Tidy()
                            : null,
                    }
                )
            );
    }

    /// <summary>A request to either route, checked.</summary>
    private sealed record Ask(
        MarketWithNeighbours Known,
        DeliveryDay Day,
        ModelRequest Model,
        Strategy Strategy,
        bool WithPayoffs
    )
    {
        public MarketData Data => Known.Own;

        public static async Task<Ask> ReadAsync(DayCall call, SpreadsQuery query, BatteryStore batteries)
        {
            var known = await call.WithNeighboursAsync();
            var strategy = await query.ToStrategyAsync(batteries, call.Context.RequestAborted);
            return new Ask(
                known,
                known.Own.Market.Day(call.DeliveryDate()),
                query.ToModel(),
                strategy,
                query.AsksForPayoffs()
            );
        }

        public IReadOnlyList<string> Warnings(IDayForecast forecast) =>
            Data.Market.Label([
                .. ForecastChecks.Of(forecast.Summary, Data, Day.Date).Warnings(),
                .. forecast.Warnings,
            ]);

        public Task<T> AnswerAsync<T>(Forecaster forecaster, Func<IDayForecast, SpreadView, T> answer) =>
            forecaster.ForecastAsync(Known, Day.Date, new(Model.ToModel(), Strategy.Resolution), new Work(), forecast =>
                answer(forecast, new SpreadView(forecast, WithPayoffs ? Strategy : null))
            );

        public Task<Accepted<JobAnswer>> EnqueueAsync(HttpContext context, JobQueue queue) =>
            SpreadsJob.EnqueueAsync(Data.Market, Day.Date, new(Model, (int)Strategy.Resolution), context, queue);
    }
}
