using System.Globalization;
using System.Text;
using SpreadDesk.Infrastructure.Import.Tables;

namespace SpreadDesk.Infrastructure.Import.Files;

/// <summary>Lays a sheet or JSON out as tab-separated text, so that one reader serves every kind of table.</summary>
internal sealed class TableWriter(ImportLimits limits) : IDisposable
{
    private readonly MemoryStream text = new();
    private readonly StringBuilder row = new();

    public void Add(string? cell)
    {
        foreach (var letter in cell ?? "")
        {
            row.Append(letter is '\t' or '\r' or '\n' or '"' ? ' ' : letter);
        }

        row.Append('\t');
    }

    /// <summary>A fraction gets an exponent, which shows that its point is no thousands mark.</summary>
    public void Add(double number)
    {
        var digits = number.ToString("R", CultureInfo.InvariantCulture);
        Add(digits.Contains('.') && !digits.Contains('E') ? digits + "E0" : digits);
    }

    public void AddRow(string?[] cells)
    {
        Array.ForEach(cells, Add);
        EndRow();
    }

    public void EndRow()
    {
        var bytes = Encoding.UTF8.GetBytes(row.Append('\n').ToString());
        limits.AddUnpacked(bytes.Length);
        text.Write(bytes);
        row.Clear();
    }

    /// <param name="firstRow">The number by which messages call the first row written.</param>
    public Table ToTable(int firstRow) => new(text.Written(), '\t', firstRow);

    public void Dispose() => text.Dispose();
}
