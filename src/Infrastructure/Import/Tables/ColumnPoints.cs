using SpreadDesk.Domain;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure.Import.Cells;
using SpreadDesk.Infrastructure.Import.Labels;

namespace SpreadDesk.Infrastructure.Import.Tables;

/// <summary>Joins a column's numbers to their rows' times.</summary>
/// <param name="values">By place in the stack; NaN where missing.</param>
/// <param name="statesMinutes">
/// The sender or a column gives each row's length, which then holds whatever the cells around it.
/// </param>
internal sealed class ColumnPoints(
    Choice choice,
    double[] values,
    RowStack stack,
    Timeline timeline,
    bool statesMinutes,
    FileScope scope
)
{
    private readonly List<TimedRow> rows = timeline.Rows;

    private string Name => Wording.Quote(choice.Candidate.Name);

    public List<SeriesPoint> ToPoints()
    {
        if (timeline.Skipped.FindIndex(index => !double.IsNaN(values[index])) is >= 0 and var skipped)
        {
            scope.Warn(
                $"Row {stack.Times[timeline.Skipped[skipped]].Row} has a value in the hour that the clocks skip in "
                    + "spring. All such are left out. "
                    + "If the file is in UTC or has no summer time, give 'timeZone'."
            );
        }

        if (choice.Series.IsWeather() && rows.Exists(row => row.Minutes == Stamp.MinutesPerDay))
        {
            scope.Ignore(
                choice.Candidate.Name,
                "It has one value a day or fewer, and weather needs one for each hour."
            );
            return [];
        }

        var daily = IsDaily();
        var points = new List<SeriesPoint>(choice.Candidate.Filled);
        TimedRow? previous = null;
        for (var place = 0; place < rows.Count; place++)
        {
            var (row, value) = (rows[place], values[rows[place].Index]);
            if (double.IsNaN(value) || (previous is { } before && Repeats(before, row)))
            {
                continue;
            }

            previous = row;
            if (daily)
            {
                var day = scope.Market.Day(scope.Market.DateOf(SeriesPoint.StartOf(row.Quarter)));
                scope.Limits.AddValues(day.HourCount);
                points.AddRange(
                    day.Slots(Resolution.Hour)
                        .Select(slot => new SeriesPoint(SeriesPoint.QuarterOf(slot.Start.ToInstant()), 60, value))
                );
            }
            else
            {
                var minutes = row.Minutes < 60 && !statesMinutes && IsPaddedHour(place) ? 60 : row.Minutes;
                points.Add(choice.Convert(new SeriesPoint(row.Quarter, minutes, value), scope));
            }
        }

        return points;
    }

    /// <summary>A fuel or a custom series may have one value a day, which holds for all its hours.</summary>
    private bool IsDaily()
    {
        var hasDays = rows.Exists(row => row.Minutes == Stamp.MinutesPerDay);
        if (choice.Series.IsCustom() && !hasDays)
        {
            return false;
        }

        if (!choice.Series.IsFuel() && !choice.Series.IsCustom())
        {
            return hasDays
                ? throw scope.Refusal(
                    "unsupported-step",
                    $"{Name} has one value a day or fewer, but {choice.Series.Name()} needs one for each hour or "
                        + "quarter-hour. "
                        + "If each row lasts 15, 30 or 60 minutes, give 'minutes'."
                )
                : false;
        }

        var filled = rows.Where(row => !double.IsNaN(values[row.Index])).Select(row => row.Quarter);
        var areDaysApart = filled.Zip(filled.Skip(1)).All(pair => pair.Second - pair.First >= RowSteps.QuartersPerDay);
        var daily = hasDays || (!statesMinutes && areDaysApart && (filled.Skip(1).Any() || filled.All(BeginsDay)));
        if (daily)
        {
            scope.Warn(
                $"{Name} has one value a day, which is stored for that delivery day. "
                    + "It must have been known before the day's auction: "
                    + "lag closing prices by two days."
            );
        }

        return daily;
    }

    private bool BeginsDay(int quarter) => SeriesPoint.StartOf(quarter).InZone(scope.Market.TimeZone).TickOfDay == 0;

    private bool Repeats(TimedRow before, TimedRow row)
    {
        if (before.Quarter != row.Quarter || before.Minutes != row.Minutes)
        {
            return false;
        }

        if (values[before.Index] != values[row.Index])
        {
            throw scope.Refusal(
                "conflicting-values",
                $"Rows {stack.Times[before.Index].Row} and {stack.Times[row.Index].Row}, column {Name}, are both for "
                    + $"{SeriesPoint.StartOf(row.Quarter).Iso(scope.Market.TimeZone)}, "
                    + $"but have {values[before.Index].Text()} and {values[row.Index].Text()}. "
                    + "Remove one. If the clocks changed then, give the right 'timeZone'."
            );
        }

        scope.Warn($"{Name} has rows that repeat a time with the same value. Each is taken once.");
        return true;
    }

    /// <summary>
    /// An hourly value on a finer grid has empty rows for the rest of its hour, and so has the hour before or after.
    /// </summary>
    private bool IsPaddedHour(int place)
    {
        var perHour = 60 / rows[place].Minutes;
        return FillsHourAlone(place, perHour)
            && (
                rows.Count == perHour
                || FillsHourAlone(place - perHour, perHour)
                || FillsHourAlone(place + perHour, perHour)
            )
            && RowSteps.IsOnTheHour(rows[place].Quarter, scope);
    }

    private bool FillsHourAlone(int place, int perHour)
    {
        if (place < 0 || place + perHour > rows.Count || double.IsNaN(values[rows[place].Index]))
        {
            return false;
        }

        for (var part = 1; part < perHour; part++)
        {
            if (
                !double.IsNaN(values[rows[place + part].Index])
                || rows[place + part].Quarter != rows[place].Quarter + (part * 4 / perHour)
            )
            {
                return false;
            }
        }

        return true;
    }
}
