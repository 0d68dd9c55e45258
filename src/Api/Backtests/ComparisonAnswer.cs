using SpreadDesk.Api.Documentation;
using SpreadDesk.Api.Http;
using SpreadDesk.Domain.Backtesting;

namespace SpreadDesk.Api.Backtests;

internal sealed record ComparisonAnswer(
    [Doc("The first backtest.", Examples.Id)] Guid First,
    [Doc("The second.", Examples.OtherId)] Guid Second,
    [Doc(Examples.SyntheticDoc, false)] bool Synthetic,
    [Doc("The days that both scored, on which they are compared.", 366)] int Days,
    [Doc("The days that only one of them scored.", 0)] int DaysLeftOut,
    [Doc("Of the daily pinball loss. Lower is better, so a negative difference favours the first.")]
        PairedTestAnswer Pinball,
    [Doc(
        "Of the daily payoff, for each place that both have in their lists of strategies. "
            + "A positive difference favours the first."
    )]
        IReadOnlyList<PairedTestAnswer> Payoffs
);

internal sealed record PairedTestAnswer(
    [Doc("The first backtest's daily mean.", 1.15)] double FirstMean,
    [Doc("The second's.", 1.52)] double SecondMean,
    [Doc("The first less the second.", -0.37)] double MeanDifference,
    [Doc("How many days of serial correlation the test allows for.", 5)] int Lags,
    [Doc("The Diebold-Mariano statistic; null when the difference does not vary.", -9.8)] double? Statistic,
    [Doc("Two-sided. A small one says that the difference is not chance.", 0.00001)] double? PValue
)
{
    public static PairedTestAnswer Of(PairedTest test) =>
        new(
            test.FirstMean.Tidy(),
            test.SecondMean.Tidy(),
            test.MeanDifference.Tidy(),
            test.Lags,
            test.Statistic.Tidy(),
            test.PValue
        );
}
