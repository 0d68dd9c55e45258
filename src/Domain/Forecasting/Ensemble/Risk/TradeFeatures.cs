using SpreadDesk.Domain.Forecasting.Ensemble.Curves;
using static SpreadDesk.Domain.Forecasting.Ensemble.Curves.ClockDay;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Risk;

/// <summary>What the quantile networks know about any position on a day.</summary>
internal sealed class TradeFeatures
{
    public const int Width = 56;

    private const int PerHour = 16;
    private const double SlowRate = 0.03;
    private const double FastRate = 0.25;

    private readonly float[] hours = new float[Hours * PerHour];
    private readonly float[] wholeDay;
    private readonly double[] prices;
    private readonly double[] linear;
    private readonly double[] lastErrors;
    private readonly double priceScale;
    private readonly ErrorSizes fast;

    public TradeFeatures(DaySetting setting, HourFeatures features, PointForecast point, DayOutlook? yesterday)
    {
        var (day, yardstick) = (setting.Day, setting.Yardstick);
        Slow = yesterday?.Trades.Slow.After(yesterday) ?? new ErrorSizes(SlowRate);
        fast = yesterday?.Trades.fast.After(yesterday) ?? new ErrorSizes(FastRate);
        (prices, priceScale) = (point.Prices, yardstick.PriceScale);
        linear = Curve(hour => yardstick.Unsquash(features.Start[hour]).Price);
        lastErrors = yesterday is null ? new double[Hours] : Curve(yesterday.Error);
        var squashed = Array.ConvertAll(prices, yardstick.Squash);
        var (highest, lowest, usual) = (squashed.Max(), squashed.Min(), Slow.Overall);
        wholeDay =
        [
            day.IsOffDay ? 1 : 0, day.Source.Day.IsHoliday ? 1 : 0, setting.FollowsOffDay ? 1 : 0,
            LogRatio(fast.Overall, usual), LogRatio(usual, priceScale / 2), LogRatio(5 * point.Doubt.Average(), usual),
            (float)(highest - lowest - 3) / 2, (float)squashed.Average(), (float)yardstick.Power(day.Wind.Average() - yardstick.WindCentre),
            (float)day.Season.Cos / 2, (float)(setting.Today.Residual.Average() - setting.LastWeek.Residual.Average()),
        ];
        for (var hour = 0; hour < Hours; hour++)
        {
            var own = squashed[hour];
            var around = squashed[Math.Max(hour - 3, 0)..Math.Min(hour + 4, Hours)];
            var (before, after) = (Near(squashed, hour - 1), Near(squashed, hour + 1));
            ReadOnlySpan<double> row =
            [
                own, Math.Clamp(Yardstick.Squash(prices[hour], priceScale / 2), -3, 3) - 2, setting.Today.Residual[hour],
                setting.Today.Solar[hour], HourSines[hour], HourCosines[hour], Math.Min(2 * (around.Max() - own), 2) - 1, Math.Min(2 * (own - around.Min()), 2) - 1,
                (2 * own) - before - after, Math.Abs(after - before), LogRatio(5 * point.Doubt[hour], usual),
                2 * (point.Members.Max(member => member[hour]) - point.Members.Min(member => member[hour])) - 1,
                own - setting.Alike.Price[hour], own - setting.Yesterday.Price[hour], 2 * (own - features.Start[hour]),
                LogRatio(fast.Of(Position.Price(hour)), Slow.Of(Position.Price(hour))),
            ];
            for (var feature = 0; feature < PerHour; feature++)
            {
                hours[(hour * PerHour) + feature] = (float)row[feature];
            }
        }
    }

    /// <summary>Gives the unit in which a position's quantiles are forecast.</summary>
    public ErrorSizes Slow { get; }

    /// <returns>The position's usual error.</returns>
    public double Write(Position position, Span<float> row)
    {
        var (dear, cheap, dearWeight, cheapWeight) = position;
        var (usual, gain, apart) = (Slow.Of(position), prices[dear] - prices[cheap], Math.Abs(dear - cheap));
        ReadOnlySpan<float> own =
        [
            (float)(2 * (1 - dearWeight)), (float)(2 * (1 - cheapWeight)), dear == cheap ? 1 : 0, dear > cheap ? 0.5f : -0.5f,
            apart == 0 ? 0 : 2f / apart, (apart / 8f) - 1, LogRatio(usual, Slow.Overall), LogRatio(fast.Of(position), usual),
            LogRatio(gain / 2, usual), LogRatio(gain, priceScale), Bounded((position.Value(prices) - position.Value(linear)) / usual),
            Bounded(position.Value(lastErrors) / usual), Math.Abs(Bounded(position.Value(lastErrors) / usual)),
        ];
        hours.AsSpan(dear * PerHour, PerHour).CopyTo(row);
        hours.AsSpan(cheap * PerHour, PerHour).CopyTo(row[PerHour..]);
        wholeDay.CopyTo(row[(2 * PerHour)..]);
        own.CopyTo(row[(2 * PerHour + wholeDay.Length)..Width]);
        return usual;
    }

    private static float LogRatio(double size, double usual) => MathF.Log((float)Math.Min((size / usual) + 0.1, 50));

    private static float Bounded(double value) => (float)(value / (1 + (Math.Abs(value) / 2)));
}
