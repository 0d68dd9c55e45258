using NodaTime;
using SpreadDesk.Domain;

namespace SpreadDesk.Infrastructure.Import.Tables;

/// <summary>Turns the numbers of hours or periods, from 0 or from 1, into times of day.</summary>
internal static class PeriodNumbers
{
    /// <summary>Rewrites the rows that have a number. Their dates must be valid.</summary>
    public static void Resolve(
        List<RowTime> rows,
        TimeColumns time,
        DateTimeZone zone,
        DateOrder order,
        FileScope scope
    )
    {
        var numbered = Enumerable.Range(0, rows.Count).Where(index => rows[index].Period >= 0).ToArray();
        if (numbered.Length == 0)
        {
            return;
        }

        var (least, most) = (numbered.Min(index => rows[index].Period), numbered.Max(index => rows[index].Period));
        var numbers = $"Column {Wording.Quote(time.Head.NameOf(time.Clock))} runs from {least} to {most}";
        var minutes = scope.Options.Minutes
            ?? most switch
            {
                <= 25 when time.CountsHours => 60,
                >= 23 and <= 25 => 60,
                >= 46 and <= 50 => 30,
                >= 92 and <= 100 => 15,
                _ => throw scope.Refusal(
                    "ambiguous-time",
                    $"{numbers}, which does not show how long a period is. Give 'minutes'."
                ),
            };
        var perDay = NodaConstants.MinutesPerDay / minutes;
        var days = numbered.GroupBy(index => rows[index].Stamp.ToLocal(order)?.Date ?? default).ToArray();
        int PeriodsOf(LocalDate date) =>
            (int)(zone.AtStartOfDay(date.PlusDays(1)) - zone.AtStartOfDay(date)).TotalMinutes / minutes;
        var origin =
            least == 0 ? 0
            : scope.Options.Stamps is { } edge ? (edge == StampEdge.End ? 1 : 0)
            : most >= perDay || time.NamesEnds || days.Any(day => day.Count() == PeriodsOf(day.Key)) ? 1
            : throw scope.Refusal(
                "ambiguous-time",
                $"{numbers}, so 1 may begin or end at 01:00. Give 'stamps' as start or end."
            );
        foreach (var day in days)
        {
            // On a day when the clocks change, some count the periods that pass and others follow the clock.
            var midnight = zone.AtStartOfDay(day.Key);
            var real = PeriodsOf(day.Key);
            if (minutes == 60 && real > perDay && day.Count() == real)
            {
                RenumberRepeatedHour(rows, [.. day], origin);
            }
            var last = day.Max(index => rows[index].Period) - origin;
            var counted = real < perDay ? last < real : last >= perDay;
            foreach (var index in day)
            {
                var (row, elapsed) = (rows[index], (rows[index].Period - origin) * minutes * 60);
                if (row.Period - origin >= Math.Max(real, perDay))
                {
                    throw scope.BadCell(
                        row.Row,
                        time.Head.NameOf(time.Clock),
                        Wording.Text(row.Period),
                        $"is beyond the end of {day.Key.Iso()}."
                    );
                }

                rows[index] = row with
                {
                    Stamp = row.Stamp with { Second = elapsed, Offset = counted ? midnight.Offset : null },
                    Minutes = (short)minutes,
                };
            }
        }
    }

    /// <summary>
    /// A whole autumn day may number its extra hour 2A, 3B or 4 again. Its 25 rows then follow one another, whichever
    /// number is repeated.
    /// </summary>
    private static void RenumberRepeatedHour(List<RowTime> rows, int[] day, int origin)
    {
        if (rows[day[0]].Period > rows[day[^1]].Period)
        {
            Array.Reverse(day);
        }

        var steps = day.Zip(day.Skip(1), (before, index) => rows[index].Period - rows[before].Period).ToArray();
        if (
            rows[day[0]].Period == origin
            && steps.All(step => step is 0 or 1)
            && steps.AsSpan(1, 3).Contains(0)
            && steps.Count(step => step == 0) == 1
        )
        {
            foreach (var (place, index) in day.Index())
            {
                rows[index] = rows[index] with { Period = (short)(origin + place) };
            }
        }
    }
}
