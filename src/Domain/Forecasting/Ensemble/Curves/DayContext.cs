namespace SpreadDesk.Domain.Forecasting.Ensemble.Curves;

/// <summary>
/// A day to forecast, with the earlier days that it is compared with. Where a day is missing, the one before it stands
/// in.
/// </summary>
internal sealed class DayContext
{
    public const int DaysBack = 4 * Week;

    private const int Week = 7;
    private const int SimilarDayCount = 4;

    private static readonly int[] MatchedDays = [2, 8, DaysBack];

    /// <param name="past">At least one day, oldest first.</param>
    public DayContext(ClockDay day, MarketScaling scaling, IReadOnlyList<ClockDay> past)
    {
        var recent = Enumerable.Range(1, DaysBack).Select(back => past[Math.Max(past.Count - back, 0)]).ToArray();
        var similar = recent
            .Where(other => day.IsOffDay ? other.Weekday == day.Weekday : !other.IsOffDay)
            .DefaultIfEmpty(recent[0])
            .ToArray();
        (Day, Scaling, FollowsOffDay) = (day, scaling, recent[0].IsOffDay);
        Today = new ScaledProfile(scaling, day);
        Yesterday = new ScaledProfile(scaling, recent[0]);
        DayBefore = new ScaledProfile(scaling, recent[1]);
        WeekAgo = new ScaledProfile(scaling, Array.Find(recent, other => other.Weekday == day.Weekday) ?? similar[0]);
        LastWeek = new ScaledProfile(scaling, recent.AsSpan(0, Week));
        SimilarDays = new ScaledProfile(scaling, similar.AsSpan(0, Math.Min(SimilarDayCount, similar.Length)));
        LastMonth = new ScaledProfile(scaling, recent);
        var matchings = Array.ConvertAll(MatchedDays, days => new RankMatching(scaling, recent.AsSpan(0, days)));
        RankMatched = Array.ConvertAll(matchings, matching => matching.Prices(Today.Residual));
        RecentPrices = matchings[1].SortedPrices;
    }

    public ClockDay Day { get; }

    public MarketScaling Scaling { get; }

    public bool FollowsOffDay { get; }

    /// <summary>Its prices are for learning from afterwards, and for no forecast.</summary>
    public ScaledProfile Today { get; }

    public ScaledProfile Yesterday { get; }

    public ScaledProfile DayBefore { get; }

    public ScaledProfile WeekAgo { get; }

    public ScaledProfile LastWeek { get; }

    /// <summary>The last few working days, Saturdays or Sundays, as the day is.</summary>
    public ScaledProfile SimilarDays { get; }

    public ScaledProfile LastMonth { get; }

    /// <summary>
    /// The day's prices by <see cref="RankMatching"/> on the last two days, eight days and four weeks.
    /// </summary>
    public double[][] RankMatched { get; }

    /// <summary>The winsorised prices of the last eight days, in rising order.</summary>
    public double[] RecentPrices { get; }
}
