using nietras.SeparatedValues;
using SpreadDesk.Infrastructure.Import.Files;

namespace SpreadDesk.Infrastructure.Import.Tables;

/// <summary>Separated text in UTF-8, which can be read through any number of times.</summary>
/// <param name="Separator">Null until it is known.</param>
/// <param name="FirstRow">The number by which messages call the first row.</param>
internal sealed record Table(ArraySegment<byte> Text, char? Separator = null, int FirstRow = 1);

/// <summary>Walks through a table's rows that are not blank, without making a string of any cell.</summary>
internal sealed class TableRows(Table table) : IDisposable
{
    private readonly SepReader reader = new SepReaderOptions(new Sep(table.Separator ?? ','))
    {
        HasHeader = false,
        DisableColCountCheck = true,
    }.From(new StreamReader(table.Text.Open()));

    /// <summary>As a spreadsheet would number it: blank rows count, and line breaks within a cell do not.</summary>
    public int Number { get; private set; } = table.FirstRow - 1;

    /// <summary>The cells that the row has, empty ones included.</summary>
    public int Count { get; private set; }

    /// <summary>Without its quotes and the spaces around it; empty beyond the row's end.</summary>
    public ReadOnlySpan<char> this[int column] =>
        column < 0 || column >= Count ? []
        : reader.Current[column].Span.Trim() is var cell && IsQuoted(cell) ? cell[1..^1].Trim()
        : cell;

    /// <summary>A quote that is never closed has swallowed the rows after it.</summary>
    public bool HasOpenQuote
    {
        get
        {
            var row = reader.Current;
            var suspects = row.Span.ContainsAny('\r', '\n') ? Count : 0;
            for (var column = 0; column < suspects; column++)
            {
                if (row[column].Span.Trim() is var cell && cell.ContainsAny('\r', '\n') && !IsQuoted(cell))
                {
                    return true;
                }
            }

            return false;
        }
    }

    public bool MoveNext()
    {
        while (reader.MoveNext())
        {
            (Number, Count) = (Number + 1, reader.Current.ColCount);
            if (HasCellFrom(0))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Goes forward to a row that is not blank.</summary>
    public void MoveTo(int number)
    {
        for (var more = true; more && Number < number;)
        {
            more = MoveNext();
        }
    }

    public bool HasCellFrom(int first)
    {
        for (var column = first; column < Count; column++)
        {
            if (!this[column].IsEmpty)
            {
                return true;
            }
        }

        return false;
    }

    public string[] ToArray()
    {
        ImportLimits.Require(Count, ImportLimits.Columns, "columns");
        var cells = new string[Count];
        for (var column = 0; column < Count; column++)
        {
            cells[column] = TextDecoding.Repair(this[column][..Math.Min(this[column].Length, 1000)].ToString());
        }

        return cells;
    }

    public void Dispose() => reader.Dispose();

    private static bool IsQuoted(ReadOnlySpan<char> cell) => cell is ['"', .., '"'];
}
