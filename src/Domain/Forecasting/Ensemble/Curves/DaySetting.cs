namespace SpreadDesk.Domain.Forecasting.Ensemble.Curves;

/// <summary>
/// A day to forecast, with the earlier days that it is compared with. Where a day is missing, the one before it stands
/// in.
/// </summary>
internal sealed class DaySetting
{
    public const int DaysBack = 4 * Week;

    private const int Week = 7;
    private const int AlikeDays = 4;

    private static readonly int[] MatchedDays = [2, 8, DaysBack];

    /// <param name="past">At least one day, oldest first.</param>
    public DaySetting(ClockDay day, Yardstick yardstick, IReadOnlyList<ClockDay> past)
    {
        var recent = Enumerable.Range(1, DaysBack).Select(back => past[Math.Max(past.Count - back, 0)]).ToArray();
        var alike = recent
            .Where(other => day.IsOffDay ? other.Weekday == day.Weekday : !other.IsOffDay)
            .DefaultIfEmpty(recent[0])
            .ToArray();
        (Day, Yardstick, FollowsOffDay) = (day, yardstick, recent[0].IsOffDay);
        Today = new Profile(yardstick, day);
        Yesterday = new Profile(yardstick, recent[0]);
        DayBefore = new Profile(yardstick, recent[1]);
        WeekAgo = new Profile(yardstick, Array.Find(recent, other => other.Weekday == day.Weekday) ?? alike[0]);
        LastWeek = new Profile(yardstick, recent.AsSpan(0, Week));
        Alike = new Profile(yardstick, alike.AsSpan(0, Math.Min(AlikeDays, alike.Length)));
        LastMonth = new Profile(yardstick, recent);
        Matched = Array.ConvertAll(MatchedDays, days =>
            RankMatching.Curve(Today.Residual, yardstick, recent.AsSpan(0, days))
        );
    }

    public ClockDay Day { get; }

    public Yardstick Yardstick { get; }

    public bool FollowsOffDay { get; }

    /// <summary>Its prices are for learning from afterwards, and for no forecast.</summary>
    public Profile Today { get; }

    public Profile Yesterday { get; }

    public Profile DayBefore { get; }

    public Profile WeekAgo { get; }

    public Profile LastWeek { get; }

    /// <summary>The last few working days, Saturdays or Sundays, as the day is.</summary>
    public Profile Alike { get; }

    public Profile LastMonth { get; }

    /// <summary>
    /// The day's prices by <see cref="RankMatching"/> on the last two days, eight days and four weeks.
    /// </summary>
    public double[][] Matched { get; }
}
