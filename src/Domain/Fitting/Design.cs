namespace SpreadDesk.Domain.Fitting;

/// <summary>
/// A response and its drivers, a column each and a row for each day, all on a scale of about 1. Column 0 is the
/// intercept. The buffers are reused from one spread to the next, and padded with zeros to a whole number of lanes.
/// </summary>
internal sealed class Design
{
    private readonly double[] response;
    private readonly double[][] columns;

    public Design(int mostRows, int driverCount)
    {
        response = new double[Pad(mostRows)];
        columns = [.. Enumerable.Range(0, driverCount + 1).Select(_ => new double[response.Length])];
        Resize(mostRows);
    }

    public int Capacity => response.Length;

    public int Rows { get; private set; }

    public int PaddedRows => Pad(Rows);

    public int ColumnCount => columns.Length;

    public Span<double> Response => response.AsSpan(0, Rows);

    public ReadOnlySpan<double> PaddedResponse => response.AsSpan(0, PaddedRows);

    public Span<double> Column(int column) => columns[column].AsSpan(0, Rows);

    public ReadOnlySpan<double> PaddedColumn(int column) => columns[column].AsSpan(0, PaddedRows);

    public double[] Row(int row) => Array.ConvertAll(columns, column => column[row]);

    /// <summary>
    /// How many rows a centred column's variation rests on, (Σx²)²/Σx⁴: about 1 when a single row holds nearly all of
    /// it.
    /// </summary>
    public double EffectiveRows(int column)
    {
        double squares = 0,
            fourths = 0;
        foreach (var value in Column(column))
        {
            squares += value * value;
            fourths += value * value * value * value;
        }

        return squares * squares / fourths;
    }

    /// <summary>Keeps the first rows. Rows gained must be filled.</summary>
    public void Resize(int rows)
    {
        Rows = rows;
        Column(0).Fill(1);
        foreach (var column in columns.Append(response))
        {
            column.AsSpan(rows..PaddedRows).Clear();
        }
    }

    private static int Pad(int rows) => (rows + Lanes.Count - 1) / Lanes.Count * Lanes.Count;
}
