namespace SpreadDesk.Domain.Forecasting.Ensemble.Curves;

/// <summary>A day to forecast, with the earlier days that it is compared with. Where a day is missing, the one before it stands in.</summary>
internal sealed class DaySetting
{
    public const int DaysBack = 4 * Week;

    private const int Week = 7;
    private const int AlikeDays = 4;

    /// <param name="past">At least one day, oldest first.</param>
    public DaySetting(ClockDay day, Yardstick yardstick, IReadOnlyList<ClockDay> past)
    {
        (Day, Yardstick) = (day, yardstick);
        var recent = Enumerable.Range(1, DaysBack).Select(back => past[Math.Max(past.Count - back, 0)]).ToArray();
        var alike = recent.Where(other => day.IsOffDay ? other.Weekday == day.Weekday : !other.IsOffDay).DefaultIfEmpty(recent[0]).ToArray();
        Yesterday = Compare(recent[..1]);
        DayBefore = Compare(recent[1..2]);
        WeekAgo = Compare([recent.FirstOrDefault(other => other.Weekday == day.Weekday) ?? alike[0]]);
        LastWeek = Compare(recent[..Week]);
        Alike = Compare([.. alike.Take(AlikeDays)]);
        LastMonth = Compare(recent);
        YesterdayItself = recent[0];
        Residual = ClockDay.Curve(hour => yardstick.Residual(day.Residual[hour]));
        Target = Array.ConvertAll(day.Price, price => yardstick.Squash(yardstick.Tame(price)));
    }

    public ClockDay Day { get; }

    public Yardstick Yardstick { get; }

    /// <summary>In the yardstick's units.</summary>
    public double[] Residual { get; }

    /// <summary>The day's own prices, tamed and squashed; empty on the day being forecast.</summary>
    public double[] Target { get; }

    public ClockDay YesterdayItself { get; }

    public Comparison Yesterday { get; }

    public Comparison DayBefore { get; }

    public Comparison WeekAgo { get; }

    public Comparison LastWeek { get; }

    /// <summary>The last few working days, Saturdays or Sundays, as the day is.</summary>
    public Comparison Alike { get; }

    public Comparison LastMonth { get; }

    private Comparison Compare(ClockDay[] days)
    {
        var (price, residual) = (new double[ClockDay.Hours], new double[ClockDay.Hours]);
        foreach (var day in days)
        {
            for (var hour = 0; hour < ClockDay.Hours; hour++)
            {
                price[hour] += Yardstick.Tame(day.Price[hour]);
                residual[hour] += day.Residual[hour];
            }
        }

        return new Comparison(
            ClockDay.Curve(hour => Yardstick.Squash(price[hour] / days.Length)),
            ClockDay.Curve(hour => Yardstick.Residual(residual[hour] / days.Length)));
    }
}

/// <summary>The mean curves of some earlier days, in the units of today's yardstick.</summary>
internal sealed record Comparison(double[] Price, double[] Residual);
