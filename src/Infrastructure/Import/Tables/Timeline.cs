using NodaTime;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure.Import.Cells;

namespace SpreadDesk.Infrastructure.Import.Tables;

/// <summary>A row at its place in time.</summary>
/// <param name="Index">Its place among its stack's rows.</param>
/// <param name="Minutes">15, 30 or 60, or a day's where the rows are days.</param>
internal readonly record struct TimedRow(int Quarter, int Index, int Minutes) : IComparable<TimedRow>
{
    public int CompareTo(TimedRow other) =>
        Quarter != other.Quarter ? Quarter.CompareTo(other.Quarter) : Index.CompareTo(other.Index);
}

/// <summary>
/// Places a stack's rows in time: across clock changes, in either order, and whichever end of its interval a row names.
/// </summary>
internal sealed class Timeline
{
    private readonly List<RowTime> times;
    private readonly TimeColumns columns;
    private readonly TableClock clock;
    private readonly DateOrder order;
    private readonly FileScope scope;

    /// <summary>The local times met so far in the hour that autumn repeats.</summary>
    private readonly List<LocalDateTime> repeated = [];
    private bool usesClock,
        usesRowClocks;

    /// <summary>Some rows say CEST or the like, so those that say CET mean winter time and not the zone.</summary>
    private readonly bool namesSummer;

    public Timeline(List<RowTime> times, TimeColumns columns, TableClock clock, DateOrder order, FileScope scope)
    {
        (this.times, this.columns, this.clock, this.order, this.scope) = (times, columns, clock, order, scope);
        namesSummer = times.Exists(time => time.Clock?.IsSummer == true);
        RefuseRangesReadAsOffsets();
        var direction = Direction();
        var isNumbered = times[0].Period >= 0;
        var namesEnds =
            !isNumbered
            && (scope.Options.Stamps is { } edge ? edge == StampEdge.End : columns.NamesEnds || RunsToMidnight());
        PeriodNumbers.Resolve(times, columns, clock.Zone, order, scope);
        Rows = new List<TimedRow>(times.Count);
        for (var step = 0; step < times.Count; step++)
        {
            var index = direction >= 0 ? step : times.Count - 1 - step;
            if (InstantOf(times[index], namesEnds) is { } instant)
            {
                Rows.Add(
                    new TimedRow(QuarterOf(instant, times[index]), index, scope.Options.Minutes ?? times[index].Minutes)
                );
            }
            else
            {
                Skipped.Add(index);
            }
        }

        LeaveRepeatedHour();
        RowSteps.Settle(Rows, namesEnds, scope);
        TimeZone =
            (
                usesClock && !usesRowClocks ? clock.Zone.Id + (clock.IsAssumed ? " (assumed)" : "")
                : usesRowClocks ? "time zones in the file"
                : "offsets in the file"
            ) + (namesEnds ? ", times are ends" : "");
        if (usesClock)
        {
            WarnOfAssumptions(namesEnds || isNumbered);
        }
    }

    /// <summary>In time order; a time may come more than once.</summary>
    public List<TimedRow> Rows { get; }

    /// <summary>The places of rows in the hour that spring skips.</summary>
    public List<int> Skipped { get; } = [];

    /// <summary>How the times were read, for the report.</summary>
    public string TimeZone { get; }

    /// <summary>Above zero if most rows are later than the one before.</summary>
    private int Direction()
    {
        var (direction, previous) = (0, LocalOf(times[0]));
        for (var index = 1; index < times.Count; index++)
        {
            var local = LocalOf(times[index]);
            direction += Math.Sign(
                local != previous ? local.CompareTo(previous) : times[index].Period - times[index - 1].Period
            );
            previous = local;
        }

        return direction;
    }

    /// <summary>
    /// One cell like 2025-01-15 04:00-05:00 is a time in New York. If the "offset" moves on with each row, they are
    /// ranges.
    /// </summary>
    private void RefuseRangesReadAsOffsets()
    {
        static bool IsRangeLike(Stamp stamp) => -stamp.Offset?.Seconds - stamp.Second is 900 or 1800 or 3600;
        foreach (var (before, time) in times.Zip(times.Skip(1)))
        {
            if (IsRangeLike(before.Stamp) && IsRangeLike(time.Stamp) && before.Stamp.Offset != time.Stamp.Offset)
            {
                throw Bad(time, "could end in an offset or be a range. Put spaces around the hyphen of a range.");
            }
        }
    }

    /// <summary>Days that have 24:00 and no 00:00 name each interval by its end.</summary>
    private bool RunsToMidnight() =>
        times.Exists(time => time.Stamp.Second == Stamp.SecondsPerDay) && !times.Exists(time => time.Stamp.Second == 0);

    private LocalDateTime LocalOf(RowTime time) =>
        time.Stamp.ToLocal(order)
        ?? throw Bad(
            time,
            $"is not a day between {Market.EarliestDate.Year} and {Market.LatestDate.Year}"
                + (
                    time.Stamp.Date == DateForm.EitherOrder
                        ? $" with the {(order == DateOrder.DayFirst ? "day" : "month")} first. See 'dateOrder'."
                        : "."
                )
        );

    private Instant? InstantOf(RowTime time, bool isEnd)
    {
        var local = LocalOf(time);
        if (time.Stamp.Offset is { } offset)
        {
            var instant = local.WithOffset(offset).ToInstant();
            if (!time.Stamp.SaysCet || TableClock.CentralEurope.GetUtcOffset(instant) == offset)
            {
                return instant;
            }

            if (scope.Options.TimeZone is null)
            {
                throw Bad(
                    time,
                    "is marked CET in summer. "
                        + "Give 'timeZone' as Europe/Berlin if the clocks change, or +01:00 if they do not."
                );
            }
        }

        var own = scope.Options.TimeZone is null ? time.Clock : null;
        if (namesSummer && own?.Offset is { } named)
        {
            usesRowClocks = true;
            return local.WithOffset(named).ToInstant();
        }

        var zone = own?.Zone ?? clock.Zone;
        usesRowClocks |= zone != clock.Zone;
        usesClock |= zone == clock.Zone;
        var mapping = zone.MapLocal(local);
        if (mapping.Count < 2)
        {
            LeaveRepeatedHour();
            return mapping.Count == 1 ? mapping.Single().ToInstant()
                : isEnd && local == mapping.EarlyInterval.IsoLocalEnd ? mapping.EarlyInterval.End
                : null;
        }

        // Order alone tells the two apart: a time is the later one if it has come before, or the clock has been seen to
        // go back.
        var isLater = repeated.Exists(earlier => earlier >= local);
        if (repeated.Count < 16)
        {
            repeated.Add(local);
        }

        return (isLater ? mapping.Last() : mapping.First()).ToInstant();
    }

    private void LeaveRepeatedHour()
    {
        if (repeated.Count > 0 && repeated.Distinct().Count() == repeated.Count)
        {
            scope.Warn(
                $"The hour that {clock.Zone.Id} repeats on {repeated[0].Date.Iso()} comes only once, and is taken "
                    + "as the first of the two. "
                    + "If the file is in UTC or has no summer time, give 'timeZone'."
            );
        }

        repeated.Clear();
    }

    private int QuarterOf(Instant instant, RowTime time) =>
        instant.ToUnixTimeSeconds() % 900 == 0
            ? SeriesPoint.QuarterOf(instant)
            : throw Bad(time, "is not on a quarter-hour. Series have steps of 15, 30 or 60 minutes.");

    private void WarnOfAssumptions(bool edgeIsKnown)
    {
        var (first, last) = (times.MinBy(LocalOf).Stamp.Second, times.MaxBy(LocalOf).Stamp.Second);
        if (
            !edgeIsKnown
            && scope.Options.Stamps is null
            && times[0].Minutes == 0
            && Rows.Count > 20
            && last == 0
            && first == Rows[0].Minutes * 60
        )
        {
            scope.Warn(
                "The times run from one step after midnight up to midnight, and are read as starts. "
                    + "If they are the intervals' ends, "
                    + "give 'stamps=end'."
            );
        }

        if (
            clock.IsAssumed
            && scope.Market.Id is "BG" or "EE" or "FI" or "GR" or "IE-SEM" or "LT" or "LV" or "PT" or "RO"
        )
        {
            scope.Warn(
                $"The times have no offset, and are read on the auction's clock, {clock.Zone.Id}. "
                    + "If they are the country's own time, "
                    + "give 'timeZone'."
            );
        }
    }

    private RefusalException Bad(RowTime time, string problem)
    {
        using var rows = new TableRows(columns.Head.Table);
        rows.MoveTo(time.Row);
        return scope.BadCell(
            time.Row,
            columns.Head.NameOf(columns.Start),
            $"{rows[columns.Start]} {rows[columns.Clock]}".Trim(),
            problem
        );
    }
}
