using SpreadDesk.Domain.Forecasting.Ensemble.Curves;
using SpreadDesk.Domain.Forecasting.Ensemble.Learning;
using static SpreadDesk.Domain.Forecasting.Ensemble.Curves.ClockDay;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Scenarios;

/// <summary>
/// What the error networks know about each hour of a day. The factors bring every feature to a size of about 1.
/// </summary>
internal sealed class ErrorFeatures
{
    /// <summary>An hour's unit is its own usual error to this share, and the whole day's for the rest.</summary>
    private const double OwnShare = 0.4;

    /// <summary>Units grow as this power of the forecast's dispersion over that of recent forecasts.</summary>
    private const double DispersionPower = 0.5;
    private const double MaxDispersionRatio = 8;

    /// <summary>The share of recent prices, on either side, over which the merit order's slope is taken.</summary>
    private const double RankStep = 0.15;

    /// <param name="members">The linear models' curves, in asinh units.</param>
    public ErrorFeatures(DayContext context, double[][] members, PointForecast point, RecentErrors recent)
    {
        Recent = recent;
        var least = 0.05 * (recent.Usual + recent.Dispersion);
        var ratio = (point.Prices.MeanDistance(point.Prices.Mean()) + least) / (recent.Dispersion + least);
        var factor = Math.Pow(Math.Min(ratio, MaxDispersionRatio), DispersionPower);
        for (var hour = 0; hour < Hours; hour++)
        {
            Units[hour] = (float)(factor * double.Lerp(recent.Usual, recent.Slow[hour], OwnShare));
        }

        var rows = Inputs;
        var curve = Array.ConvertAll(point.Prices, context.Scaling.ToAsinh);
        AddDay(rows, context, point, curve);
        AddForecast(rows, context, members, point, curve);
        AddMeritOrder(rows, context.RecentPrices, point.Prices);
        AddRecentErrors(rows, point.Prices);
    }

    public static FeatureCounts Counts { get; } = new(Hourly: 32, Daily: 16);

    /// <summary>As they stood before the day.</summary>
    public RecentErrors Recent { get; }

    public DayFeatures Inputs { get; } = new(Counts);

    /// <summary>The price in which each hour's error is measured.</summary>
    public float[] Units { get; } = new float[Hours];

    private static double LogRatio(double size, double usual) => MathF.Log((float)Math.Min((size / usual) + 0.1, 50));

    private static double Bounded(double value) => value / (1 + (Math.Abs(value) / 2));

    private void AddDay(DayFeatures rows, DayContext context, PointForecast point, double[] curve)
    {
        var (day, scaling, usual) = (context.Day, context.Scaling, Recent.Usual);
        rows.AddDaily(day.IsOffDay, day.Source.Day.IsHoliday, context.FollowsOffDay);
        rows.AddDaily(
            1,
            day.Season.Cos / 2,
            LogRatio(Recent.Fast.Mean(), usual),
            LogRatio(usual, scaling.PriceScale / 3),
            LogRatio(Recent.Level, usual),
            LogRatio(4 * point.Disagreement.Mean(), usual),
            3 * Recent.Amplitude.Fast,
            6 * Recent.Amplitude.Slow,
            LogRatio(point.Prices.Range().Highest - point.Prices.Range().Lowest, 8 * usual),
            curve.Mean(),
            Bounded(Recent.Yesterday.Mean() / usual / 2),
            scaling.Power(day.Wind.Mean() - scaling.WindCentre),
            context.Today.Residual.Mean() - context.LastWeek.Residual.Mean()
        );
    }

    private void AddForecast(
        DayFeatures rows,
        DayContext context,
        double[][] members,
        PointForecast point,
        double[] curve
    )
    {
        var (prices, scale) = (point.Prices, context.Scaling.PriceScale);
        var (level, (lowest, highest)) = (curve.Mean(), curve.Range());
        rows.Add(1, HourSines);
        rows.Add(1, HourCosines);
        rows.Add(1, context.Today.Residual);
        rows.Add(1, context.Today.Solar);
        rows.Add(1, hour => curve[hour] - level);
        rows.Add(3, hour => ((curve[hour] - lowest) / (highest - lowest + 0.1)) - 0.5);
        rows.Add(1, hour => Math.Clamp(MarketScaling.ToAsinh(prices[hour], scale / 2), -3, 3) - 2);
        rows.Add(1, hour => LogRatio(Math.Abs(prices[hour]), 4 * Recent.Usual));
        rows.Add(2, hour => Math.Min(MostAbove(hour, 1), 1) - 0.5);
        rows.Add(2, hour => Math.Min(MostAbove(hour, -1), 1) - 0.5);
        rows.Add(2, hour => Curvature(curve, hour));
        rows.Add(1, hour => Ramp(curve, hour));
        rows.Add(1, hour => Math.Abs(Ramp(curve, hour)));
        rows.Add(1, hour => curve[hour] - context.SimilarDays.Price[hour]);
        rows.Add(1, hour => curve[hour] - context.Yesterday.Price[hour]);
        rows.Add(1, hour => curve[hour] - context.RankMatched[1][hour]);
        rows.Add(2, hour => curve[hour] - ((members[0][hour] + members[1][hour]) / 2));
        rows.Add(2, hour => curve[hour] - ((members[2][hour] + members[3][hour]) / 2));
        rows.Add(2, hour => Math.Abs(members[0][hour] - members[3][hour]) - 0.3);
        rows.Add(1, hour => LogRatio(4 * point.Disagreement[hour], Recent.Usual));
        rows.Add(1, hour => Math.Exp(-hour / 3.0));

        // How far sign·curve rises above this hour within three hours of it.
        double MostAbove(int hour, int sign)
        {
            var most = 0.0;
            for (var other = Math.Max(hour - 3, 0); other < Math.Min(hour + 4, Hours); other++)
            {
                most = double.MaxNative(most, sign * (curve[other] - curve[hour]));
            }

            return most;
        }
    }

    /// <summary>How far recent prices reach above and below the forecast, which shows floors and plateaus.</summary>
    private void AddMeritOrder(DayFeatures rows, double[] sorted, double[] prices)
    {
        var ranks = Array.ConvertAll(prices, price => RankMatching.Rank(sorted, price));
        rows.Add(1, hour => LogRatio(Math.Max(At(hour, RankStep) - prices[hour], 0), Units[hour]));
        rows.Add(1, hour => LogRatio(Math.Max(prices[hour] - At(hour, -RankStep), 0), Units[hour]));
        rows.Add(1, hour => LogRatio(Math.Max(prices[hour] - sorted[1], 0), 4 * Units[hour]));

        double At(int hour, double step) =>
            sorted[Math.Clamp(ranks[hour] + (int)(step * sorted.Length), 1, sorted.Length - 2)];
    }

    private void AddRecentErrors(DayFeatures rows, double[] prices)
    {
        var (recent, level, levelError) = (Recent, prices.Mean(), Recent.Yesterday.Mean());
        var height = ByHour(hour => Bounded((prices[hour] - level) / Units[hour] / 2));
        var yesterday = ByHour(hour => Bounded((recent.Yesterday[hour] - levelError) / Units[hour]));
        rows.Add(1, height);
        rows.Add(3 * recent.Amplitude.Fast, height);
        rows.Add(6 * recent.Amplitude.Slow, height);
        rows.Add(1, yesterday);
        rows.Add(1, hour => Math.Abs(yesterday[hour]));
        rows.Add(2, recent.Bias);
        rows.Add(2, hour => LogRatio(recent.Slow[hour], recent.Usual));
        rows.Add(1, hour => LogRatio(recent.Fast[hour], Units[hour]));
    }
}
