using SpreadDesk.Domain.Forecasting.Ensemble.Curves;
using SpreadDesk.Domain.Markets;
using static SpreadDesk.Domain.Forecasting.Ensemble.Curves.ClockDay;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Drivers;

/// <summary>
/// Forecasts a neighbour's prices by its own merit order. While the border is not congested, the two markets clear at
/// one price, whose floors and peaks a sum of megawatts does not show.
/// </summary>
internal sealed class NeighbourPriceModel
{
    private const int WarmUpDays = 14;

    private readonly MeritOrderRegression regression = new();
    private readonly MarketScaling[] scaling = [new()];

    /// <summary>The last days learnt from, oldest first. The inner array is replaced, never changed.</summary>
    private readonly ClockDay[][] recent =
    [
        [],
    ];

    public IEnumerable<Array> State => [.. regression.State, scaling, recent];

    /// <param name="learn">Whether to learn from the day's prices, after they have been forecast.</param>
    /// <returns>Null when the day lacks a series, or too little has been learnt.</returns>
    public double[]? Forecast(MarketDay day, PowerDay[] power, bool learn)
    {
        var sums = new PowerCurves();
        foreach (var one in power.Where(one => one.Plan.Origin != PowerOrigin.WeatherIndex))
        {
            if (one.Values is null)
            {
                return null;
            }

            sums.Add(one.Plan.Series, 1, one.Values, isOwnStored: false);
        }

        var (today, before, past) = (new ClockDay(day, sums, []), scaling[0], recent[0]);
        var context = past.Length > 0 ? new DayContext(today, before, past) : null;
        var fits = context is not null && past.Length >= WarmUpDays ? regression.Predict(context) : null;
        if (learn && today.Price.Length > 0)
        {
            if (context is not null)
            {
                regression.Learn(context);
            }

            (scaling[0], recent[0]) = (before.After(today), [.. past.TakeLast(DayContext.DaysBack - 1), today]);
        }

        return fits is null ? null : ByHour(hour => before.FromAsinh((fits[0][hour] + fits[1][hour]) / 2).Price);
    }
}
