using SpreadDesk.Api.Documentation;
using SpreadDesk.Api.Http;
using SpreadDesk.Domain.Scheduling;

namespace SpreadDesk.Api.Schedules;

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

    [Doc("The expected payoff that the gate gave up; null where it is not known.", 3.1)]
    public double? CostOfGate { get; init; }

    public static RiskAnswer Of(PayoffRisk risk, string method) =>
        new(
            risk.ExpectedPayoff.Tidy(),
            risk.PayoffQuantile.Tidy(),
            risk.ValueAtRisk.Tidy(),
            risk.ExpectedShortfall.Tidy(),
            risk.LossProbability.Tidy(),
            method
        );
}
