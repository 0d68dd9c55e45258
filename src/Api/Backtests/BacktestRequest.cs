using NodaTime;
using SpreadDesk.Api.Documentation;
using SpreadDesk.Api.Http;
using SpreadDesk.Api.Models;
using SpreadDesk.Api.Schedules;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Forecasting.Paper;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Domain.Scheduling;
using SpreadDesk.Domain.Trading;
using SpreadDesk.Infrastructure.Storage;

namespace SpreadDesk.Api.Backtests;

[Request(
    """
        {"market":"DE-LU","from":"2024-01-01","to":"2024-12-31","model":{"name":"ensemble"},
         "strategies":[{"battery":{"efficiency":0.9},"confidence":0.95},{"battery":{"efficiency":0.9},"confidence":0}]}
        """
)]
internal sealed record BacktestRequest(
    [Doc($"{Examples.MarketDoc} Required.", Examples.Market)] string? Market,
    [Doc("The first day. Required.", "2024-01-01")] string? From,
    [Doc("The last day, at most ten years on. Required.", "2024-12-31")] string? To,
    [Doc("ensemble (the default) or paper.")] ModelRequest? Model,
    [Doc("Up to 32 strategies, which share the forecasts. Default: one, with a schedule's defaults.")]
        BacktestStrategyRequest[]? Strategies
)
{
    private const int MostDays = 3660;
    private const int MostStrategies = 32;

    /// <exception cref="RefusalException">The request is not valid, or none of its days has prices.</exception>
    public async Task<BacktestOrder> ToOrderAsync(
        BacktestRunner runner,
        BatteryStore batteries,
        CancellationToken cancellation
    )
    {
        var (dates, model, asked) = (
            Input.Dates(From, To),
            (Model ?? new()).FilledToForecast("a backtest"),
            Strategies ?? [new()]
        );
        if (dates.Length > MostDays)
        {
            throw RefusalException.InvalidField(
                "from",
                $"and 'to' span {dates.Length} days; a backtest may have {MostDays}. Split it."
            );
        }

        if (asked.Length is 0 or > MostStrategies)
        {
            throw RefusalException.InvalidField(
                "strategies",
                $"must hold 1 to {MostStrategies} strategies; it has {asked.Length}."
            );
        }

        var market = Market
            ?? throw RefusalException.InvalidField("market", "is required: give a market's id, such as DE-LU.");
        var isPaper = model.Name == PaperModel.Name;
        var auction =
            isPaper || asked.All(strategy => strategy.OrderType is null)
                ? Resolution.Hour
                : await runner.AuctionResolutionAsync(market, dates, cancellation);
        var strategies = new BacktestStrategyRequest[asked.Length];
        for (var index = 0; index < asked.Length; index++)
        {
            var prefix = $"strategies[{index}].";
            strategies[index] = await StrategyRequest.FillAsync(
                asked[index].WithBidDefaults(prefix, auction, modelHasScenarios: !isPaper),
                prefix,
                batteries,
                cancellation
            );
            model.ToModel().CheckServes(strategies[index].ToStrategy().Resolution);
        }

        var snapshot = await runner.SnapshotAsync(market, dates, cancellation);
        return new BacktestOrder(
            new BacktestRequest(snapshot.Id, dates.Start.Iso(), dates.End.Iso(), model, strategies),
            snapshot
        );
    }
}

/// <summary>
/// A backtest as it is stored: the request with its defaults filled in, and the state of the market that it runs on.
/// </summary>
internal sealed record BacktestOrder(BacktestRequest Request, MarketSnapshot Snapshot)
{
    public DateInterval Dates() => Input.Dates(Request.From, Request.To);

    public Strategy[] Strategies() => [.. (Request.Strategies ?? []).Select(strategy => strategy.ToBacktestStrategy())];
}
