using SpreadDesk.Api.Documentation;
using SpreadDesk.Api.Http;
using SpreadDesk.Domain.Backtesting;

namespace SpreadDesk.Api.Backtests;

internal sealed record ForecastScores(
    [Doc("The mean pinball loss over the levels 1% to 99%, all spreads and all days.", 1.25)] double? Pinball,
    [Doc("The share of spreads below their 5% quantile.", 0.047)] double? BelowQ05,
    [Doc("The share of spreads above their 95% quantile.", 0.052)] double? AboveQ95,
    [Doc("How many spreads were scored.", 101016)] int Forecasts,
    [Doc("How many of them came from a simpler model than intended.", 0)] int Fallbacks,
    [Doc(
        "The share of spreads in each twentieth of their forecast distribution: 0.05 each when calibrated.",
        new[] { 0.047, 0.051, 0.05 }
    )]
        IReadOnlyList<double> PitHistogram,
    [Doc("The mean absolute error of the mean hourly price curve, per MWh.", 9.8)] double? Mae = null,
    [Doc("Its root mean square error.", 16.4)] double? Rmse = null,
    [Doc("The joint curves' variogram score of order 0.5; lower is better. Null for a model without them.", 1.52)]
        double? Variogram = null
)
{
    public static ForecastScores Of(ForecastSummary scores) =>
        new(
            scores.Pinball.Tidy(),
            scores.BelowQ05.Tidy(),
            scores.AboveQ95.Tidy(),
            scores.Forecasts,
            scores.Fallbacks,
            [.. scores.PitHistogram.Select(share => share.Tidy())],
            scores.Mae.Tidy(),
            scores.Rmse.Tidy(),
            scores.Variogram.Tidy()
        );
}
