using NodaTime;
using SpreadDesk.Domain.Forecasting.Ensemble.Learning;
using static SpreadDesk.Domain.Forecasting.Ensemble.Curves.ClockDay;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Curves;

/// <summary>
/// What the curve networks know about each hour of a day. The factors bring every feature to a size of about 1.
/// </summary>
internal sealed class HourFeatures
{
    public static FeatureCounts Counts { get; } = new(Hourly: 48, Daily: 32);

    /// <param name="members">The linear members' transformed curves.</param>
    public HourFeatures(DayContext context, double[][] members, ReadOnlySpan<CurveExample> past)
    {
        LinearMean = ByHour(hour => (members[0][hour] + members[1][hour] + members[2][hour] + members[3][hour]) / 4);
        LinearErrors = context.Today.Price is [_, ..] prices ? ByHour(hour => prices[hour] - LinearMean[hour]) : [];
        var (centre, scale) = (context.Scaling.PriceCentre, context.Scaling.PriceScale);
        ScaledPrices = Array.ConvertAll(context.Day.Price, price => (float)((price - centre) / scale));
        var recentErrors = new RecentLinearErrors(context, past);
        var rows = Inputs;
        AddCalendar(rows, context);
        AddDrivers(rows, context);
        AddPrices(rows, context, members);
        rows.AddDaily(recentErrors.Yesterday.Mean());
        rows.Add(2, recentErrors.Yesterday);
        rows.Add(3, recentErrors.LastWeek);
        rows.Add(4, recentErrors.AtSameHourAndLoad);
        rows.Add(4, recentErrors.AtSameLoad);
    }

    /// <summary>The mean of the linear members, which the networks correct.</summary>
    public double[] LinearMean { get; }

    /// <summary>Actual less <see cref="LinearMean"/>, in asinh units; empty on the day being forecast.</summary>
    public double[] LinearErrors { get; }

    /// <summary>In price scales from the centre; empty on the day being forecast.</summary>
    public float[] ScaledPrices { get; }

    public DayFeatures Inputs { get; } = new(Counts);

    private static void AddCalendar(DayFeatures rows, DayContext context)
    {
        var (day, date, holidays) = (context.Day, context.Day.Source.Date, context.Day.Source.Day.Market.Holidays);
        rows.AddDaily(
            day.Weekday == IsoDayOfWeek.Saturday,
            day.Weekday == IsoDayOfWeek.Sunday,
            day.Weekday == IsoDayOfWeek.Friday,
            context.FollowsOffDay,
            day.Source.Day.IsHoliday,
            holidays.Contains(date.PlusDays(-1)) || holidays.Contains(date.PlusDays(1)),
            IsYearEnd(date)
        );
        rows.AddDaily(1, day.Season.Sin, day.Season.Cos);
    }

    private static void AddDrivers(DayFeatures rows, DayContext context)
    {
        var (day, scaling, today, residual) = (context.Day, context.Scaling, context.Today, context.Today.Residual);
        var wind = ByHour(hour => scaling.Power(day.Wind[hour] - scaling.WindCentre));
        var ((lowest, highest), windLevel) = (residual.Range(), wind.Mean());
        rows.AddDaily(
            residual.Mean(),
            highest,
            lowest,
            windLevel,
            2 * today.Solar.Mean(),
            context.Yesterday.Residual[^1],
            context.Yesterday.Residual.Mean(),
            context.LastWeek.Residual.Mean(),
            scaling.Gas.Move(day.Gas),
            scaling.Coal.Move(day.Coal)
        );
        Array.ForEach([residual, today.Load, wind, today.Solar], curve => rows.Add(1, curve));
        rows.Add(3, hour => ((residual[hour] - lowest) / (highest - lowest + 0.1)) - 0.5);
        rows.Add(2, hour => wind[hour] - windLevel);
        foreach (var (ahead, factor) in new[] { (-4, 1), (-2, 2), (-1, 3), (1, 3), (2, 2), (4, 1) })
        {
            rows.Add(factor, hour => AtOrEdge(residual, hour + ahead) - residual[hour]);
        }

        foreach (
            var (own, similar) in new[]
            {
                (today.Load, context.SimilarDays.Load),
                (today.Solar, context.SimilarDays.Solar),
            }
        )
        {
            rows.Add(3, hour => Ramp(own, hour));
            rows.Add(8, hour => Curvature(own, hour));
            rows.Add(3, own, less: similar);
        }

        rows.Add(1, today.Load, less: context.Yesterday.Load);
    }

    private void AddPrices(DayFeatures rows, DayContext context, double[][] members)
    {
        var (linear, yesterday, residual) = (LinearMean, context.Yesterday.Price, context.Today.Residual);
        var (level, zero) = (linear.Mean(), context.Scaling.ToAsinh(0));
        rows.AddDaily(
            level,
            linear.Range().Highest - level,
            linear.Range().Lowest - level,
            zero / 2,
            context.RankMatched[1].Mean() - level,
            yesterday[^1],
            yesterday.Mean(),
            yesterday.Range().Highest / 2,
            yesterday.Range().Lowest / 2
        );
        rows.Add(1, linear);
        rows.Add(1, hour => Math.Clamp(linear[hour] - zero, -2, 2));
        rows.Add(2, hour => AtOrEdge(linear, hour - 1) - linear[hour]);
        rows.Add(2, hour => AtOrEdge(linear, hour + 1) - linear[hour]);
        rows.Add(2, hour => Curvature(yesterday, hour));
        rows.Add(3, hour => Curvature(context.SimilarDays.Price, hour));
        Array.ForEach(members, member => rows.Add(2, member, less: linear));
        foreach (var matched in context.RankMatched)
        {
            var offset = matched.Mean() - level;
            rows.Add(1, hour => matched[hour] - offset - linear[hour]);
        }

        foreach (
            var earlier in new[]
            {
                context.Yesterday,
                context.DayBefore,
                context.WeekAgo,
                context.LastWeek,
                context.SimilarDays,
                context.LastMonth,
            }
        )
        {
            rows.Add(1, earlier.Price, less: linear);
            rows.Add(1, earlier.Residual, less: residual);
        }
    }
}
