using SpreadDesk.Api.Documentation;
using SpreadDesk.Api.Http;
using SpreadDesk.Domain.Backtesting;

namespace SpreadDesk.Api.Backtests;

/// <summary>Stored as JSON, within a backtest's result.</summary>
internal sealed record BidResult(
    [Doc("From an order type to the days on which it was placed.", ExampleJson = """{"exclusive-groups":365}""")]
        IReadOnlyDictionary<string, int> DaysByOrderType,
    [Doc(BidResult.RandomBlockDoc, 61020.0)] double RandomBlockPayoff,
    [Doc(BidResult.RejectionDoc, 64110.0)] double RejectionPayoff,
    [Doc("Days on which those rejections left an imbalance.", 61)] int ImbalanceDays,
    [Doc(BidResult.ImbalanceDoc, 118.0)] double ImbalanceMwh,
    [Doc("Days on which a price beyond the floor or the cap left an imbalance in the simulated auction.", 0)]
        int DaysBeyondPriceLimits
)
{
    public const string RandomBlockDoc = "The payoff when each exclusive group's accepted block is drawn at random.";
    public const string RejectionDoc =
        "The payoff when 5% of the winning blocks and pairs are rejected. Only what the battery delivers is paid.";
    public const string ImbalanceDoc = "The energy that those rejections left to be traded elsewhere.";

    public static BidResult Of(BidSummary summary) =>
        new(
            summary.DaysByOrderType,
            summary.RandomBlockPayoff.Tidy(),
            summary.RejectionPayoff.Tidy(),
            summary.RejectionImbalanceDays,
            summary.RejectionImbalanceMwh.Tidy(),
            summary.ImbalanceDays
        );
}

internal sealed record BidDayAnswer(
    [Doc("The order type that was placed.", "exclusive-groups")] string OrderType,
    [Doc("How many orders were placed.", 62)] int Orders,
    [Doc("How many of them the simulated auction accepted.", 4)] int AcceptedOrders,
    [Doc("The energy that they stored.", 4.0)] double EnergyMwh,
    [Doc(BidResult.RandomBlockDoc, 188.4)] double RandomBlockPayoff,
    [Doc(BidResult.RejectionDoc, 231.9)] double RejectionPayoff,
    [Doc(BidResult.ImbalanceDoc, 0.0)] double ImbalanceMwh
)
{
    public static BidDayAnswer Of(BidDay day) =>
        new(
            day.OrderType,
            day.Orders,
            day.AcceptedOrders,
            day.EnergyMwh.Tidy(),
            day.RandomBlockPayoff.Tidy(),
            day.RejectionPayoff.Tidy(),
            day.RejectionImbalanceMwh.Tidy()
        );
}
