using NodaTime;

namespace SpreadDesk.Domain.Markets;

/// <summary>One series on one delivery day, a value for each real slot. A missing value is NaN, never zero.</summary>
internal sealed class DayCurve
{
    private readonly double[] hours;
    private readonly double[]? quarters;

    /// <param name="values">One for each slot at <paramref name="resolution"/>. The curve keeps the array.</param>
    public DayCurve(double[] values, Resolution resolution, Instant? knownAt = null)
    {
        quarters = resolution == Resolution.QuarterHour ? values : null;
        hours = quarters is null ? values : new double[values.Length / 4];
        for (var hour = 0; quarters is not null && hour < hours.Length; hour++)
        {
            var own = quarters.AsSpan(4 * hour, 4);
            hours[hour] = (own[0] + own[1] + (own[2] + own[3])) / 4;
        }

        KnownAt = knownAt;
        HasHourlyValues = quarters is null;
        foreach (var value in values)
        {
            MissingMinutes += double.IsNaN(value) ? (int)resolution : 0;
        }
    }

    /// <summary>The finest step at which any of the day was stored.</summary>
    public Resolution Resolution => quarters is null ? Resolution.Hour : Resolution.QuarterHour;

    /// <summary>When the newest of the values became known.</summary>
    public Instant? KnownAt { get; }

    /// <summary>The newest write that any of the values came with; 0 if there is none.</summary>
    public long Version { get; private init; }

    /// <summary>Some of the day was stored by the hour, even if the rest is in quarter-hours.</summary>
    public bool HasHourlyValues { get; private init; }

    public int MissingMinutes { get; }

    /// <summary>How much of this curve was filled in by <see cref="Bridged"/>.</summary>
    public int BridgedMinutes { get; private init; }

    public bool IsComplete => MissingMinutes == 0 && hours.Length > 0;

    public bool IsEmpty => MissingMinutes == hours.Length * 60;

    /// <summary>An hour stored as quarter-hours is their mean, and is missing if one of them is.</summary>
    public ReadOnlySpan<double> Hours => hours;

    /// <summary>The values at the step at which they were stored.</summary>
    public ReadOnlySpan<double> Stored => quarters ?? hours;

    public static DayCurve Missing(int hourCount) =>
        new([.. Enumerable.Repeat(double.NaN, hourCount)], Resolution.Hour);

    public static DayCurve From(QuarterGrid grid)
    {
        var (allHourly, anyHourly) = (true, false);
        Revision? newest = null;
        for (var index = 0; index < grid.Count; index++)
        {
            ref var cell = ref grid[index];
            allHourly &= cell.Point == grid[index & ~3].Point && (!cell.HasValue || cell.Point.Minutes == 60);
            anyHourly |= cell.Point.Minutes == 60;
            if (cell.HasValue && !ReferenceEquals(cell.Source, newest) && newest?.IsNewerThan(cell.Source) != true)
            {
                newest = cell.Source;
            }
        }

        var step = allHourly ? 4 : 1;
        var values = new double[grid.Count / step];
        for (var slot = 0; slot < values.Length; slot++)
        {
            values[slot] = grid[slot * step] is { HasValue: true } cell ? cell.Point.Value : double.NaN;
        }

        return new DayCurve(values, allHourly ? Resolution.Hour : Resolution.QuarterHour, newest?.KnownAt)
        {
            Version = newest?.Restates ?? newest?.Version ?? 0,
            HasHourlyValues = anyHourly,
        };
    }

    /// <summary>One value a slot. Asked for quarter-hours, an hourly curve repeats each value.</summary>
    public ReadOnlySpan<double> At(Resolution resolution) =>
        resolution == Resolution.Hour ? hours : quarters ?? [.. hours.SelectMany(value => Enumerable.Repeat(value, 4))];

    /// <summary>
    /// The prices that a product settles at, or null until all are in. Hourly means cannot settle quarter-hours.
    /// </summary>
    public double[]? Settling(Resolution product) =>
        IsComplete && (product == Resolution.Hour || !HasHourlyValues) ? At(product).ToArray() : null;

    /// <summary>
    /// Fills gaps of up to some length with a straight line, or with the nearest value at the day's edge. Longer gaps
    /// stay.
    /// </summary>
    public DayCurve Bridged(int longestMinutes)
    {
        if (IsComplete || IsEmpty)
        {
            return this;
        }

        var values = Stored.ToArray();
        var longest = longestMinutes / (int)Resolution;
        var bridged = 0;
        for (var start = 0; start < values.Length; start++)
        {
            var end = start;
            while (end < values.Length && double.IsNaN(values[end]))
            {
                end++;
            }

            if (end > start && end - start <= longest)
            {
                var before = values[start > 0 ? start - 1 : end];
                var after = end < values.Length ? values[end] : before;
                for (var index = start; index < end; index++)
                {
                    values[index] = before + ((after - before) * (index - start + 1) / (end - start + 1));
                }

                bridged += end - start;
            }

            start = end;
        }

        return bridged == 0
            ? this
            : new(values, Resolution, KnownAt)
            {
                Version = Version,
                HasHourlyValues = HasHourlyValues,
                BridgedMinutes = bridged * (int)Resolution,
            };
    }
}
