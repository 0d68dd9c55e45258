using SpreadDesk.Infrastructure.Import.Cells;
using SpreadDesk.Infrastructure.Import.Files;

namespace SpreadDesk.Infrastructure.Import.Tables;

/// <summary>Turns a table that has its times across the top, and a row for each series, on its side.</summary>
internal static class SeriesRows
{
    private const int FewestTimes = 23;
    private const int MostRows = 200;

    /// <summary>Whether a row is the header of such a table: any word, then dates with times of day.</summary>
    public static bool IsHeader(string[] cells)
    {
        if (cells.Length <= FewestTimes || !TableHead.IsWord(cells[0]))
        {
            return false;
        }

        string[] times = [.. cells.Skip(1).Where(cell => cell.Length > 0)];
        return times.Length >= FewestTimes
            && times.All(cell => !NumberText.Read(cell).IsNumber && StampText.DateIn(cell) is not null)
            && times.Any(cell => StampText.DateIn(cell)?.Second > 0);
    }

    /// <param name="headerRow">The number of the row for which <see cref="IsHeader"/> holds.</param>
    public static Table Turn(Table table, int headerRow, FileScope scope)
    {
        using var writer = new TableWriter(scope.Limits);
        using var rows = new TableRows(table);
        while (rows.MoveNext() && rows.Number < headerRow)
        {
            writer.AddRow(rows.ToArray());
        }

        // The corner may be empty or head the series' names, but may also name the clock.
        var header = rows.ToArray();
        header[0] = TimeColumnSearch.IsTimeHeading(header[0]) ? header[0] : $"time {header[0]}".Trim();
        var (turned, footnotes) = (new List<string[]> { header }, new List<string[]>());
        while (rows.MoveNext())
        {
            (rows.HasCellFrom(1) ? turned : footnotes).Add(rows.ToArray());
            ImportLimits.Require(turned.Count + footnotes.Count, MostRows, "rows below a row of times");
        }

        var width = turned.Max(cells => cells.Length);
        for (var column = 0; column < width; column++)
        {
            writer.AddRow([.. turned.Select(cells => cells.ElementAtOrDefault(column))]);
        }

        footnotes.ForEach(writer.AddRow);
        scope.Warn("The table has a column for each time. Rows named in this report are its columns.");
        return writer.ToTable(firstRow: 1);
    }
}
