using NodaTime;
using static SpreadDesk.Domain.Forecasting.Ensemble.Curves.ClockDay;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Curves;

/// <summary>
/// What the curve networks know about each hour of a day. The factors bring every feature to a size of about 1.
/// </summary>
internal sealed class HourFeatures
{
    public const int Width = 104;

    /// <param name="members">The linear members' squashed curves.</param>
    public HourFeatures(DaySetting setting, double[][] members, IReadOnlyList<DayOutlook> past)
    {
        Start = Curve(hour => (members[0][hour] + members[1][hour] + members[2][hour] + members[3][hour]) / 4);
        Misses = [.. setting.Today.Price.Select((price, hour) => price - Start[hour])];
        var missed = new PastMisses(setting, past);
        var rows = new FeatureRows(Rows, Width);
        AddCalendar(rows, setting);
        AddDrivers(rows, setting);
        AddPrices(rows, setting, members);
        rows.AddAll(missed.Yesterday.Average());
        rows.Add(2, missed.Yesterday);
        rows.Add(3, missed.LastWeek);
        rows.Add(4, missed.AtSameHourAndLoad);
        rows.Add(4, missed.AtSameLoad);
    }

    /// <summary>The mean of the linear members, which the networks correct.</summary>
    public double[] Start { get; }

    /// <summary>What <see cref="Start"/> missed by, for later days to see; empty on the day being forecast.</summary>
    public double[] Misses { get; }

    /// <summary>Hour by hour.</summary>
    public float[] Rows { get; } = new float[Hours * Width];

    private static void AddCalendar(FeatureRows rows, DaySetting setting)
    {
        var (day, date, holidays) = (setting.Day, setting.Day.Source.Date, setting.Day.Source.Day.Market.Holidays);
        rows.AddAll(
            day.Weekday == IsoDayOfWeek.Saturday,
            day.Weekday == IsoDayOfWeek.Sunday,
            day.Weekday == IsoDayOfWeek.Friday,
            setting.FollowsOffDay,
            day.Source.Day.IsHoliday,
            holidays.Contains(date.PlusDays(-1)) || holidays.Contains(date.PlusDays(1)),
            date is { Month: 12, Day: >= 23 } or { Month: 1, Day: <= 2 }
        );
        rows.AddAll(day.Season.Sin, day.Season.Cos);
        rows.Add(1, HourSines);
        rows.Add(1, HourCosines);
        rows.AddHourMarks();
    }

    private static void AddDrivers(FeatureRows rows, DaySetting setting)
    {
        var (day, yardstick, today, residual) = (setting.Day, setting.Yardstick, setting.Today, setting.Today.Residual);
        var wind = Curve(hour => yardstick.Power(day.Wind[hour] - yardstick.WindCentre));
        var (highest, lowest, windLevel) = (residual.Max(), residual.Min(), wind.Average());
        rows.AddAll(
            residual.Average(),
            windLevel,
            2 * today.Solar.Average(),
            setting.Yesterday.Residual[^1],
            setting.Yesterday.Residual.Average(),
            setting.LastWeek.Residual.Average(),
            yardstick.Gas.Move(day.Gas),
            yardstick.Coal.Move(day.Coal)
        );
        Array.ForEach([residual, today.Load, wind, today.Solar], curve => rows.Add(1, curve));
        rows.Add(1, hour => highest - residual[hour]);
        rows.Add(1, hour => residual[hour] - lowest);
        rows.Add(3, hour => ((residual[hour] - lowest) / (highest - lowest + 0.1)) - 0.5);
        rows.Add(2, hour => wind[hour] - windLevel);
        foreach (var (ahead, factor) in new[] { (-4, 1), (-2, 2), (-1, 3), (1, 3), (2, 2), (4, 1) })
        {
            rows.Add(factor, hour => Near(residual, hour + ahead) - residual[hour]);
        }

        foreach (var (own, alike) in new[] { (today.Load, setting.Alike.Load), (today.Solar, setting.Alike.Solar) })
        {
            rows.Add(3, hour => Ramp(own, hour));
            rows.Add(8, hour => Bend(own, hour));
            rows.Add(3, hour => own[hour] - alike[hour]);
        }

        rows.Add(1, hour => today.Load[hour] - setting.Yesterday.Load[hour]);
    }

    private void AddPrices(FeatureRows rows, DaySetting setting, double[][] members)
    {
        var (start, yesterday, residual) = (Start, setting.Yesterday.Price, setting.Today.Residual);
        var (level, zero) = (start.Average(), setting.Yardstick.Squash(0));
        rows.AddAll(
            level,
            start.Max() - level,
            start.Min() - level,
            zero / 2,
            setting.Matched[1].Average() - level,
            yesterday[^1],
            yesterday.Average(),
            yesterday.Max() / 2,
            yesterday.Min() / 2
        );
        rows.Add(1, start);
        rows.Add(1, hour => Math.Clamp(start[hour] - zero, -2, 2));
        rows.Add(2, hour => Near(start, hour - 1) - start[hour]);
        rows.Add(2, hour => Near(start, hour + 1) - start[hour]);
        rows.Add(2, hour => Bend(yesterday, hour));
        rows.Add(3, hour => Bend(setting.Alike.Price, hour));
        Array.ForEach(members, member => rows.Add(2, hour => member[hour] - start[hour]));
        foreach (var matched in setting.Matched)
        {
            var offset = matched.Average() - level;
            rows.Add(1, hour => matched[hour] - offset - start[hour]);
        }

        foreach (
            var earlier in new[]
            {
                setting.Yesterday,
                setting.DayBefore,
                setting.WeekAgo,
                setting.LastWeek,
                setting.Alike,
                setting.LastMonth,
            }
        )
        {
            rows.Add(1, hour => earlier.Price[hour] - start[hour]);
            rows.Add(1, hour => earlier.Residual[hour] - residual[hour]);
        }
    }
}
