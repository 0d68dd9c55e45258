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
        hours = quarters is null
            ? values
            : [.. values.Chunk(4).Select(hour => (hour[0] + hour[1] + (hour[2] + hour[3])) / 4)];
        KnownAt = knownAt;
        MissingMinutes = values.Count(double.IsNaN) * (int)resolution;
    }

    /// <summary>The finest step at which any of the day was stored.</summary>
    public Resolution Resolution => quarters is null ? Resolution.Hour : Resolution.QuarterHour;

    /// <summary>When the newest of the values became known.</summary>
    public Instant? KnownAt { get; }

    public int MissingMinutes { get; }

    /// <summary>How much of this curve was filled in by <see cref="Bridged"/>.</summary>
    public int BridgedMinutes { get; private init; }

    public bool IsComplete => MissingMinutes == 0;

    public bool IsEmpty => MissingMinutes == hours.Length * 60;

    /// <summary>An hour stored as quarter-hours is their mean, and is missing if one of them is.</summary>
    public ReadOnlySpan<double> Hours => hours;

    /// <summary>The values at the step at which they were stored.</summary>
    public ReadOnlySpan<double> Stored => quarters ?? hours;

    public static DayCurve Missing(int hourCount) =>
        new([.. Enumerable.Repeat(double.NaN, hourCount)], Resolution.Hour);

    public static DayCurve From(QuarterGrid grid)
    {
        var values = new double[grid.Count];
        var hourly = true;
        Instant? knownAt = null;
        for (var index = 0; index < values.Length; index++)
        {
            var cell = grid[index];
            values[index] = cell.HasValue ? cell.Point.Value : double.NaN;
            hourly &= cell.Point == grid[index - (index % 4)].Point && (!cell.HasValue || cell.Point.Minutes == 60);
            knownAt = cell.HasValue && !(knownAt > cell.Source.KnownAt) ? cell.Source.KnownAt : knownAt;
        }

        return hourly
            ? new DayCurve([.. values.Where((_, index) => index % 4 == 0)], Resolution.Hour, knownAt)
            : new DayCurve(values, Resolution.QuarterHour, knownAt);
    }

    /// <summary>One value a slot. Asked for quarter-hours, an hourly curve repeats each value.</summary>
    public ReadOnlySpan<double> At(Resolution resolution) =>
        resolution == Resolution.Hour ? hours : quarters ?? [.. hours.SelectMany(value => Enumerable.Repeat(value, 4))];

    /// <summary>
    /// The prices that a product settles at, or null until all are in. Hourly means cannot settle quarter-hours.
    /// </summary>
    public double[]? Settling(Resolution product) => IsComplete && Resolution <= product ? At(product).ToArray() : null;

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

        return bridged == 0 ? this : new(values, Resolution, KnownAt) { BridgedMinutes = bridged * (int)Resolution };
    }
}
