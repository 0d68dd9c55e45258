using SpreadDesk.Api.Documentation;
using SpreadDesk.Domain.Forecasting;

namespace SpreadDesk.Api.Models;

internal sealed record ModelAnswer(
    [Doc("The model.", "ensemble")] string Name,
    [Doc("paper: the families that it chose among.", new[] { "st5" })] IReadOnlyList<string>? Families,
    [Doc("The first day learnt from.", "2021-03-31")] DateOnly? WindowFrom,
    [Doc("The last day learnt from.", "2025-06-11")] DateOnly? WindowTo,
    [Doc("The days between them that were complete enough to learn from.", 1527)] int DaysUsed,
    [Doc("The drivers used.", new[] { "load", "wind", "solar", "gas" })] IReadOnlyList<string> Drivers,
    [Doc(
        "Identifies the fit. It changes with the history and the settings, not with the day's own forecasts.",
        "6f1c0b7e92d34a58b0e1c4d7a9f23b65"
    )]
        string? FitId,
    [Doc("How many spreads come from a simpler model than intended.", 0)] int Fallbacks
)
{
    [Doc("Each series that the forecast used or lacked, in this market and then in its neighbours.")]
    public IReadOnlyList<InputAnswer> Inputs { get; init; } = [];

    [Doc("ensemble: how the weather, each neighbour and each custom series moved the forecast of the mean price.")]
    public IReadOnlyList<EffectAnswer> Effects { get; init; } = [];

    public static ModelAnswer Of(ModelSummary summary, ModelRequest request) =>
        new(
            summary.Name,
            request.Families,
            summary.Window?.Start.ToDateOnly(),
            summary.Window?.End.ToDateOnly(),
            summary.DaysUsed,
            summary.Drivers,
            summary.FitId,
            summary.Fallbacks
        )
        {
            Inputs = [.. summary.Inputs.Select(InputAnswer.Of)],
            Effects = [.. summary.Effects.Select(effect => new EffectAnswer(effect.Source, effect.PriceChange))],
        };
}

internal sealed record InputAnswer(
    [Doc("The market that holds the series.", "NL")] string Market,
    [Doc("The series. A neighbour's price means its prices of the day before.", "wind")] string Series,
    [Doc(
        "used; estimated (from the weather); missing; excluded (by model.without); "
            + "suspect (a neighbour's, left out after a check); or unused (too little history).",
        "used"
    )]
        string Status
)
{
    public static InputAnswer Of(InputUse input) =>
        new(input.Market, input.Series, input.Status.ToString().ToLowerInvariant());
}

internal sealed record EffectAnswer(
    [Doc("weather, a neighbour's id or a custom series.", "DE-LU")] string Source,
    [Doc(
        "For each slot, the forecast less what it would be with this source at its recent average, per MWh.",
        ExampleJson = "[-1.8, -2.4, 0.6]"
    )]
        IReadOnlyList<double> PriceChange
);
