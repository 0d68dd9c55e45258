using System.Runtime.InteropServices;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure.Import.Cells;

namespace SpreadDesk.Infrastructure.Import.Tables;

/// <summary>
/// Gives each row that does not state its length the one that its neighbours show. The step may change within a table.
/// </summary>
internal static class RowSteps
{
    /// <summary>The shortest day, in quarter-hours.</summary>
    public const int QuartersPerDay = 92;

    private const int QuartersPerHour = 4;

    /// <summary>
    /// Sorts the rows and fills in their minutes. Rows named by their ends are moved to their starts.
    /// </summary>
    public static void Settle(List<TimedRow> list, bool namesEnds, FileScope scope)
    {
        // Ends are starts with time running backwards.
        var rows = CollectionsMarshal.AsSpan(list);
        if (namesEnds)
        {
            foreach (ref var row in rows)
            {
                row = row with { Quarter = -row.Quarter };
            }
        }

        rows.Sort();
        if (list.Exists(row => row.Minutes == 0))
        {
            Fill(rows, scope);
        }

        if (namesEnds)
        {
            foreach (ref var row in rows)
            {
                row = row with { Quarter = -row.Quarter - (row.Minutes / 15) };
            }

            rows.Sort();
        }
    }

    private static void Fill(Span<TimedRow> rows, FileScope scope)
    {
        var gaps = new List<int>(rows.Length);
        for (var index = 1; index < rows.Length; index++)
        {
            if (rows[index].Quarter != rows[index - 1].Quarter)
            {
                gaps.Add(rows[index].Quarter - rows[index - 1].Quarter);
            }
        }

        var shortest = gaps.Count == 0 ? QuartersPerHour + 1 : gaps.Min();
        var isDaily = shortest >= QuartersPerDay;
        if (shortest > QuartersPerHour && !isDaily)
        {
            if (gaps.Count > 1 && gaps.TrueForAll(gap => gap == shortest))
            {
                throw scope.Refusal(
                    "unsupported-step",
                    $"The rows are {shortest * 15} minutes apart. If each lasts 15, 30 or 60 minutes, give 'minutes'."
                );
            }

            scope.Warn(
                "Too few rows follow one another to show their step. "
                    + "Each is taken to last an hour, or a quarter if not on the hour; "
                    + "'minutes' overrides that."
            );
        }

        var (place, step) = (-1, 0);
        for (var index = 0; index < rows.Length; index++)
        {
            if (index == 0 || rows[index].Quarter != rows[index - 1].Quarter)
            {
                step =
                    isDaily ? Stamp.MinutesPerDay
                    : shortest > QuartersPerHour ? (IsOnTheHour(rows[index].Quarter, scope) ? 60 : 15)
                    : StepAt(gaps, ++place, step);
            }

            rows[index] = rows[index].Minutes == 0 ? rows[index] with { Minutes = step } : rows[index];
        }
    }

    public static bool IsOnTheHour(int quarter, FileScope scope) =>
        SeriesPoint.StartOf(quarter).InZone(scope.Market.TimeZone).Minute == 0;

    /// <param name="gaps">In quarter-hours, from each distinct time to the next.</param>
    private static int StepAt(List<int> gaps, int place, int previousStep)
    {
        int Gap(int at) => at >= 0 && at < gaps.Count ? gaps[at] : int.MaxValue;
        int Nearest(int at) => at >= 0 && at <= gaps.Count ? Math.Min(Gap(at - 1), Gap(at)) : 0;
        return Nearest(place) switch
        {
            1 or 3 => 15,
            2 => Nearest(place - 1) == 1 || Nearest(place + 1) == 1 ? 15 : 30,

            // One row alone among shorter ones has lost its neighbours. Two in a row are hours.
            _ when place == 0 || (Nearest(place + 1) >= QuartersPerHour && Gap(place) == QuartersPerHour) => 60,
            _ => previousStep,
        };
    }
}
