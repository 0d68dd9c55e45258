using SpreadDesk.Domain.Forecasting.Ensemble.Curves;
using static SpreadDesk.Domain.Forecasting.Ensemble.Curves.ClockDay;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Risk;

/// <summary>
/// What the quantile networks know about any position on a day: about its two hours, the whole day and the position
/// itself.
/// </summary>
internal sealed class TradeFeatures
{
    public const int Width = 64;

    private const int PerHour = 17;

    private readonly float[] hours = new float[Hours * PerHour];
    private readonly float[] wholeDay;
    private readonly double[] prices;
    private readonly double[] linear;
    private readonly double priceScale;

    public TradeFeatures(DayContext context, HourFeatures features, PointForecast point, TrackedErrors errors)
    {
        var (day, scaling, usual) = (context.Day, context.Scaling, errors.Slow.Overall);
        (prices, priceScale, Errors) = (point.Prices, scaling.PriceScale, errors);
        linear = ByHour(hour => scaling.FromAsinh(features.LinearMean[hour]).Price);
        var curve = Array.ConvertAll(prices, scaling.ToAsinh);
        double[] sameInAllHours =
        [
            day.IsOffDay ? 1 : 0,
            day.Source.Day.IsHoliday ? 1 : 0,
            context.FollowsOffDay ? 1 : 0,
            day.Season.Cos / 2,
            LogRatio(errors.Fast.Overall, usual),
            LogRatio(usual, priceScale / 2),
            LogRatio(5 * point.Disagreement.Average(), usual),
            3 * errors.Overswing.Fast,
            6 * errors.Overswing.Slow,
            (curve.Max() - curve.Min() - 3) / 2,
            curve.Average(),
            scaling.Power(day.Wind.Average() - scaling.WindCentre),
            context.Today.Residual.Average() - context.LastWeek.Residual.Average(),
        ];
        wholeDay = Array.ConvertAll(sameInAllHours, value => (float)value);

        var rows = new FeatureRows(hours, PerHour);
        Array.ForEach(
            [curve, context.Today.Residual, context.Today.Solar, HourSines, HourCosines, errors.Drift],
            values => rows.Add(1, values)
        );
        rows.Add(1, hour => Math.Clamp(MarketScaling.ToAsinh(prices[hour], priceScale / 2), -3, 3) - 2);
        rows.Add(2, hour => Math.Min(Around(hour).Max() - curve[hour], 1) - 0.5);
        rows.Add(2, hour => Math.Min(curve[hour] - Around(hour).Min(), 1) - 0.5);
        rows.Add(2, hour => Curvature(curve, hour));
        rows.Add(1, hour => Math.Abs(Ramp(curve, hour)));
        rows.Add(1, hour => curve[hour] - context.SimilarDays.Price[hour]);
        rows.Add(1, hour => curve[hour] - context.Yesterday.Price[hour]);
        rows.Add(2, hour => curve[hour] - features.LinearMean[hour]);
        rows.Add(2, hour =>
            point.Members.Max(member => member[hour]) - point.Members.Min(member => member[hour]) - 0.5
        );
        rows.Add(1, hour => LogRatio(5 * point.Disagreement[hour], usual));
        rows.Add(1, hour => LogRatio(errors.Fast.Of(Position.Price(hour)), errors.Slow.Of(Position.Price(hour))));

        double[] Around(int hour) => curve[Math.Max(hour - 3, 0)..Math.Min(hour + 4, Hours)];
    }

    /// <summary>As they stood before the day.</summary>
    public TrackedErrors Errors { get; }

    /// <returns>The position's usual error, which is the unit of its quantiles.</returns>
    public double Write(Position position, Span<float> row)
    {
        var (dear, cheap, dearWeight, cheapWeight) = position;
        var (usual, gain, apart) = (Errors.Slow.Of(position), prices[dear] - prices[cheap], Math.Abs(dear - cheap));
        var (lastError, boldness) = (Bounded(position.Value(Errors.Yesterday) / usual), Bounded(gain / usual / 2));
        ReadOnlySpan<float> own =
        [
            (float)(2 * (1 - dearWeight)),
            (float)(2 * (1 - cheapWeight)),
            dear == cheap ? 1 : 0,
            dear > cheap ? 0.5f : -0.5f,
            apart == 0 ? 0 : 2f / apart,
            (apart / 8f) - 1,
            LogRatio(usual, Errors.Slow.Overall),
            LogRatio(Errors.Fast.Of(position), usual),
            LogRatio(gain / 2, usual),
            LogRatio(gain, priceScale),
            boldness,
            Bounded((position.Value(prices) - position.Value(linear)) / usual),
            lastError,
            Math.Abs(lastError),
            Bounded(2 * position.Value(Errors.Drift) * Errors.Slow.Overall / usual),
            (float)(3 * Errors.Overswing.Fast * boldness),
            (float)(6 * Errors.Overswing.Slow * boldness),
        ];
        hours.AsSpan(dear * PerHour, PerHour).CopyTo(row);
        hours.AsSpan(cheap * PerHour, PerHour).CopyTo(row[PerHour..]);
        wholeDay.CopyTo(row[(2 * PerHour)..]);
        own.CopyTo(row[((2 * PerHour) + wholeDay.Length)..Width]);
        return usual;
    }

    private static float LogRatio(double size, double usual) => MathF.Log((float)Math.Min((size / usual) + 0.1, 50));

    private static float Bounded(double value) => (float)(value / (1 + (Math.Abs(value) / 2)));
}
