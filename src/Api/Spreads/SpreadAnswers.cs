using System.Text.Json.Serialization;
using SpreadDesk.Api.Documentation;
using SpreadDesk.Api.Models;
using SpreadDesk.Api.Schedules;

namespace SpreadDesk.Api.Spreads;

internal sealed record SpreadsAnswer(
    [Doc(Examples.MarketDoc, Examples.Market)] string Market,
    [Doc(Examples.SyntheticDoc, false)] bool Synthetic,
    [Doc(Examples.DateDoc, Examples.Date)] DateOnly Date,
    [Doc("What the forecast was made from.")] ModelAnswer Model,
    [Doc(Examples.WarningsDoc, new[] { "The model has only 130 days to learn from." })] IReadOnlyList<string> Warnings,
    [Doc("When each slot starts, by its number.", new[] { "2025-06-12T00:00:00+02:00", "2025-06-12T01:00:00+02:00" })]
        IReadOnlyList<DateTimeOffset> Slots,
    [Doc("Every pair of slots: 276 on a day of 24 hours.")] IReadOnlyList<SpreadAnswer> Spreads
);

internal record SpreadAnswer
{
    [Doc("The earlier slot's number, from 0.", 0)]
    public int Earlier { get; init; }

    [Doc("The later slot's number.", 8)]
    public int Later { get; init; }

    [Doc("The mean of the earlier slot's price minus the later's.", -21.3)]
    public double Mean { get; init; }

    [Doc("The 5% quantile.", -33.0)]
    public double Q05 { get; init; }

    [Doc("The median.", -20.8)]
    public double Q50 { get; init; }

    [Doc("The 95% quantile.", -11.2)]
    public double Q95 { get; init; }

    [Doc("(q95 + q05 − 2·q50) / (q95 − q05), from −1 to 1. Unlike the third moment, it exists for heavy tails.", -0.12)]
    public double Skewness { get; init; }

    [Doc("The distribution's family.", "st5")]
    public string Family { get; init; } = "";

    [Doc("Why a simpler model than intended was used; null when it was not.", "The st5 fit did not converge.")]
    public string? Fallback { get; init; }

    [Doc("Buying in the earlier slot and selling in the later; null unless a battery setting was given.")]
    public PayoffAnswer? BuyFirst { get; init; }

    [Doc("Selling in the earlier slot and buying back in the later; null unless a battery setting was given.")]
    public PayoffAnswer? SellFirst { get; init; }
}

internal sealed record PayoffAnswer(
    [Doc("The mean payoff for 1 MWh stored.", 11.9)] double ExpectedPayoff,
    [Doc(RiskAnswer.QuantileDoc, 2.6)] double PayoffQuantile,
    [Doc("Whether the risk gate allows the trade.", true)] bool PassesGate
)
{
    [Doc("For one spread in full: the probability of a loss.", 0.02)]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? LossProbability { get; init; }

    [Doc($"For one spread in full. {RiskAnswer.ShortfallDoc}", -0.4)]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? ExpectedShortfall { get; init; }

    [Doc(
        "For one spread in full: the spread at which the trade pays nothing. "
            + "Under cash settlement, with the buying slot at its mean price.",
        -8.4
    )]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? BreakEvenSpread { get; init; }
}

internal sealed record SpreadDetail : SpreadAnswer
{
    [JsonPropertyOrder(-1)]
    [Doc(Examples.MarketDoc, Examples.Market)]
    public string Market { get; init; } = "";

    [JsonPropertyOrder(-1)]
    [Doc(Examples.SyntheticDoc, false)]
    public bool Synthetic { get; init; }

    [JsonPropertyOrder(-1)]
    [Doc("What the forecast was made from.")]
    public ModelAnswer? Model { get; init; }

    [JsonPropertyOrder(-1)]
    [Doc(Examples.WarningsDoc, new[] { "The model has only 130 days to learn from." })]
    public IReadOnlyList<string> Warnings { get; init; } = [];

    [JsonPropertyOrder(1)]
    [Doc("The spread at the auction's prices; null until they are in.", -24.9)]
    public double? Realised { get; init; }

    [JsonPropertyOrder(1)]
    [Doc("paper: the family's parameters on this day, each with its coefficients.")]
    public IReadOnlyList<ParameterAnswer>? Parameters { get; init; }

    [JsonPropertyOrder(1)]
    [Doc("paper: the families tried, best first.")]
    public IReadOnlyList<CandidateAnswer>? Candidates { get; init; }

    [JsonPropertyOrder(1)]
    [Doc("paper: how the fit ended.")]
    public ConvergenceAnswer? Convergence { get; init; }

    [JsonPropertyOrder(1)]
    [Doc("The quantiles from 1% to 99%.")]
    public IReadOnlyList<QuantileAnswer> Quantiles { get; init; } = [];

    [JsonPropertyOrder(1)]
    [Doc("The density, from the 0.1% quantile to the 99.9%.")]
    public IReadOnlyList<DensityPoint> Density { get; init; } = [];
}

internal sealed record QuantileAnswer([Doc("The level.", 0.05)] double Level, [Doc("The spread.", -33.0)] double Value);

internal sealed record DensityPoint(
    [Doc("A spread.", -20.8)] double Spread,
    [Doc("The density there.", 0.064)] double Density
);

internal sealed record ParameterAnswer(
    [Doc("mu, sigma, nu or tau.", "sigma")] string Name,
    [Doc("The link between the parameter and its drivers.", "log")] string Link,
    [Doc("Its value on this day.", 5.6)] double Value,
    [Doc("The intercept, and the drivers that earned their place.")] IReadOnlyList<CoefficientAnswer> Coefficients
);

internal sealed record CoefficientAnswer(
    [Doc("The driver.", "wind")] string Driver,
    [Doc("On the link's scale, for one unit of the driver.", -0.0011)] double Estimate,
    [Doc("Its standard error; null where the fit gives none.", 0.00007)] double? StandardError
);

internal sealed record CandidateAnswer(
    [Doc("The family.", "st5")] string Family,
    [Doc("Its pinball loss on the held-out days; null when it could not be fitted.", 1.52)] double? Pinball
);

internal sealed record ConvergenceAnswer(
    [Doc("Whether the fit reached its optimum.", true)] bool Converged,
    [Doc("The steps that it took.", 4)] int Iterations,
    [Doc("−2 times the log-likelihood.", 9883.6)] double Deviance
);
