using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Checks;

/// <summary>One series on one day, and what it is compared with: the same series on the whole days before it.</summary>
internal sealed class Evidence
{
    public const int RecentDays = 28,
        YearDays = 365;

    /// <summary>With fewer days than this, nothing is known to be usual.</summary>
    public const int FewestDays = 7;

    private const double HabitShare = 0.1;

    private readonly ProfiledDays days;
    private readonly ProfiledDays.Column column;
    private readonly int index;

    public Evidence(ProfiledDays days, int index, Series series)
    {
        (this.days, this.index, Series, column) = (days, index, series, days.Of(series, index));
        IsWhole = column[index] is not null;
        Today = column[index] ?? new DayProfile(days[index].Day, days[index][series]);
        var (start, count) = column.YearBefore(index);
        Year = new(column.Profiles, start, count);
        Recent = Year[..Math.Min(count, RecentDays)];
    }

    public Series Series { get; }

    public SeriesKind Kind => Series.Kind;

    public DayProfile Today { get; }

    /// <summary>Whether the day has all its values, so that its shape can be judged.</summary>
    public bool IsWhole { get; }

    /// <summary>The last <see cref="RecentDays"/> of <see cref="Year"/>.</summary>
    public ArraySegment<DayProfile> Recent { get; }

    /// <summary>The whole days among the <see cref="YearDays"/> before, newest first.</summary>
    public ArraySegment<DayProfile> Year { get; }

    /// <summary>The peak of each day of <see cref="Year"/>, to search quickly.</summary>
    public ReadOnlySpan<double> YearPeaks => column.Peaks.AsSpan(Year.Offset, Year.Count);

    /// <summary>Likewise its value at noon, in single precision so that rounding errors vanish.</summary>
    public ReadOnlySpan<float> YearNoons => column.Noons.AsSpan(Year.Offset, Year.Count);

    /// <summary>The value at a share of the way through a sample, by rank.</summary>
    public static double Quantile(IEnumerable<double> sample, double share)
    {
        var sorted = sample.ToArray();
        Array.Sort(sorted);
        return sorted[(int)Math.Round(share * (sorted.Length - 1))];
    }

    /// <summary>Another series on the same day; null if the day lacks it.</summary>
    public Evidence? Beside(Series other) => days[index][other].IsEmpty ? null : new Evidence(days, index, other);

    /// <summary>Another series on the same day, if it is whole.</summary>
    public DayProfile? SameDay(Series other) => days.Of(other, index)[index];

    /// <summary>The whole day that lies some calendar days back, if there is one.</summary>
    public DayProfile? DaysBack(int count) => index >= count ? column[index - count] : null;

    /// <summary>
    /// Whether the market is known not to do this: it did on less than a tenth of its recent days. A run of such days
    /// that ends yesterday may be one lasting fault, and is passed over until it outlasts the days compared.
    /// </summary>
    public bool IsOutOfCharacter(Func<DayProfile, bool> isSo)
    {
        var run = Year.Take(RecentDays).TakeWhile(isSo).Count();
        var before = Year.Skip(run).Take(RecentDays).ToArray();
        return before.Length >= FewestDays && run < before.Length && before.Count(isSo) < HabitShare * before.Length;
    }

    /// <summary>A value with its unit.</summary>
    public string Amount(double value) => $"{Finding.Rounded(value)}{(Kind.Unit is { } unit ? $" {unit}" : "")}";
}
