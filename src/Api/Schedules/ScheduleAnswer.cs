using SpreadDesk.Api.Documentation;
using SpreadDesk.Api.Models;

namespace SpreadDesk.Api.Schedules;

/// <summary>Stored as JSON, without its realised figures. A field added later must have a default.</summary>
internal sealed record ScheduleAnswer(
    [Doc("The schedule's id; null for a dry run.", Examples.Id)] Guid? Id,
    [Doc(Examples.MarketDoc, Examples.Market)] string Market,
    [Doc(Examples.SyntheticDoc, false)] bool Synthetic,
    [Doc(Examples.DateDoc, Examples.Date)] DateOnly Date,
    [Doc("The currency of every price and payoff.", "EUR")] string Currency,
    [Doc("The book that it belongs to.", ScheduleRequest.MainBook)] string Book,
    [Doc("When it was made.", Examples.Instant)] DateTimeOffset CreatedAt,
    [Doc("The name of the key that asked for it.", "morning-run")] string CreatedBy,
    [Doc("True when it was made too late to bid. It then stays out of the track record.", false)] bool AfterGateClosure,
    [Doc("The request, with the defaults filled in.")] ScheduleRequest Request,
    [Doc("What the forecast was made from.")] ModelAnswer Model,
    [Doc("The trades, in the order in which they open.")] IReadOnlyList<TradeAnswer> Trades,
    [Doc("What to bid: every slot of the day.")] IReadOnlyList<SlotAnswer> Slots,
    [Doc("The whole day's risk.")] RiskAnswer Risk,
    [Doc("The best trades that the gate refused, best first.")] IReadOnlyList<RejectedAnswer> Rejected,
    [Doc("Why the day has no trade; null when it has one.", "No trade profits with 95% confidence.")]
        string? NoTradeReason,
    [Doc("False when the schedule keeps every rule, but a better one may exist; a warning says why.", true)]
        bool ProvenOptimal,
    [Doc("What whole lots leave in the battery at the day's end. It is paid for, and valued at nothing.", 0.0)]
        double RemainderMwh,
    [Doc("The price forecast for every slot, with its bands.")] IReadOnlyList<PriceBand> PriceCurve,
    [Doc(Examples.WarningsDoc, new[] { "There is no gas price for 2025-06-12, so the last one before it is used." })]
        IReadOnlyList<string> Warnings,
    [Doc("What the day paid at the auction's prices; null until they are in.", 131.2)] double? RealisedPayoff
);

internal sealed record SlotAnswer(
    [Doc("When the slot starts.", "2025-06-12T13:00:00+02:00")] DateTimeOffset Start,
    [Doc("How long it lasts.", 60)] int Minutes,
    [Doc("The power to buy.", 1.0)] double BuyMw,
    [Doc("The power to sell.", 0.0)] double SellMw,
    [Doc("The charge at the slot's end.", 1.0)] double ChargeMwh
);

internal sealed record RiskAnswer(
    [Doc("The mean payoff.", 112.4)] double ExpectedPayoff,
    [Doc(RiskAnswer.QuantileDoc, 61.0)] double PayoffQuantile,
    [Doc("The negative of payoffQuantile.", -61.0)] double ValueAtRisk,
    [Doc(RiskAnswer.ShortfallDoc, -38.5)] double ExpectedShortfall,
    [Doc("The probability that the day loses money.", 0.002)] double LossProbability,
    [Doc(
        "How the dependence between trades was handled.",
        "There is one trade, so the day's risk is that of its own distribution."
    )]
        string Method
)
{
    public const string QuantileDoc = "The payoff exceeded with probability confidence (0.95 when the gate is off).";
    public const string ShortfallDoc = "The mean loss below that quantile: negative when even a bad day profits.";
}

internal sealed record PriceBand(
    [Doc("When the slot starts.", "2025-06-12T13:00:00+02:00")] DateTimeOffset Start,
    [Doc("The mean price per MWh.", -3.8)] double Mean,
    [Doc("The 5% quantile.", -31.0)] double Q05,
    [Doc("The 25% quantile.", -9.6)] double Q25,
    [Doc("The median.", -1.5)] double Q50,
    [Doc("The 75% quantile.", 4.9)] double Q75,
    [Doc("The 95% quantile.", 17.3)] double Q95,
    [Doc("The auction's price; null until the day's are in.", -4.12)] double? Realised
);
