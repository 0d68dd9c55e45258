namespace SpreadDesk.Domain.Forecasting.Ensemble.Curves;

/// <summary>
/// Fills a table that has a row for each hour, one feature after another. Columns that are left over stay zero.
/// </summary>
internal sealed class FeatureRows(float[] cells, int width)
{
    private int filled;

    public void Add(double factor, Func<int, double> valueAtHour)
    {
        var column = NextColumn();
        for (var hour = 0; hour < ClockDay.Hours; hour++)
        {
            cells[(hour * width) + column] = (float)(factor * valueAtHour(hour));
        }
    }

    public void Add(double factor, double[] curve) => Add(factor, hour => curve[hour]);

    /// <summary>Features that are the same in all hours.</summary>
    public void AddAll(params ReadOnlySpan<double> values)
    {
        foreach (var value in values)
        {
            for (var cell = NextColumn(); cell < cells.Length; cell += width)
            {
                cells[cell] = (float)value;
            }
        }
    }

    public void AddAll(params bool[] conditions) =>
        AddAll(Array.ConvertAll(conditions, condition => condition ? 1.0 : 0));

    /// <summary>A feature for each hour, which is 1 in that hour alone.</summary>
    public void AddHourDummies()
    {
        for (var hour = 0; hour < ClockDay.Hours; hour++)
        {
            cells[(hour * width) + NextColumn()] = 1;
        }
    }

    private int NextColumn() =>
        filled < width ? filled++ : throw new InvalidOperationException($"There are more than {width} features.");
}
