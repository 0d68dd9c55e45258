using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Checks;

/// <summary>
/// Consecutive days of one market, profiled once the rules need them. For one thread, going forwards.
/// </summary>
internal sealed class ProfiledDays(MarketDay[] days)
{
    private readonly Dictionary<Series, Column> columns = [];

    public MarketDay this[int index] => days[index];

    /// <summary>A series from a year before the first day that it is asked for.</summary>
    public Column Of(Series series, int index) =>
        columns.TryGetValue(series, out var column)
            ? column
            : columns[series] = new Column(days, series, Math.Max(0, index - Evidence.YearDays));

    /// <summary>The whole days of one series, newest first, so that the past of each is one slice.</summary>
    internal sealed class Column
    {
        /// <summary>For each day, how many whole days there are from it on.</summary>
        private readonly int[] wholeFrom;

        public Column(MarketDay[] days, Series series, int first)
        {
            wholeFrom = new int[days.Length + 1];
            var whole = new List<DayProfile>(days.Length - first);
            for (var index = days.Length - 1; index >= first; index--)
            {
                var (day, curve) = (days[index].Day, days[index][series]);
                if ((series.IsFuel() ? !curve.IsEmpty : curve.IsComplete) && day.IsTradable)
                {
                    whole.Add(new DayProfile(day, curve));
                }

                wholeFrom[index] = whole.Count;
            }

            Profiles = [.. whole];
            Peaks = Array.ConvertAll(Profiles, day => day.Peak);
            Noons = Array.ConvertAll(Profiles, day => (float)day.Clock[12]);
        }

        public DayProfile[] Profiles { get; }

        public double[] Peaks { get; }

        public float[] Noons { get; }

        /// <summary>Null where the day lacks values, and so cannot serve as a reference.</summary>
        public DayProfile? this[int index] =>
            wholeFrom[index] > wholeFrom[index + 1] ? Profiles[wholeFrom[index + 1]] : null;

        /// <summary>Where the whole days of the year before a day lie.</summary>
        public (int Start, int Count) YearBefore(int index) =>
            (wholeFrom[index], wholeFrom[Math.Max(0, index - Evidence.YearDays)] - wholeFrom[index]);
    }
}
