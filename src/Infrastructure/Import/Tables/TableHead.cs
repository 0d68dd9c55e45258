using SpreadDesk.Domain;
using SpreadDesk.Infrastructure.Import.Cells;

namespace SpreadDesk.Infrastructure.Import.Tables;

/// <summary>All that lies above a table's values: titles, headings and units.</summary>
/// <param name="Table">With its separator settled.</param>
/// <param name="Contexts">For each column, the group above its heading and the unit below.</param>
/// <param name="Sample">The first rows of values.</param>
internal sealed record TableHead(
    Table Table,
    string[] Headings,
    string[] Contexts,
    string[] Titles,
    int FirstDataRow,
    IReadOnlyList<string[]> Sample
)
{
    private const int RowsSampled = 200;
    private const int BytesSampled = 1 << 20;

    /// <summary>What tells this list from the others in its JSON file, such as "tomorrow" or "NL".</summary>
    public string[] ListNames { get; init; } = [];

    public bool HasHeadings => Headings.Any(heading => heading.Length > 0);

    public string NameOf(int column) => Headings[column].Length > 0 ? Headings[column] : Wording.Text(column + 1);

    /// <summary>Neither a time nor a number.</summary>
    public static bool IsWord(string cell) => !NumberText.Read(cell).IsNumber && StampText.DateIn(cell) is null;

    /// <summary>The separator is the first under which there are rows of a time and a number.</summary>
    public static TableHead Find(Table table, FileScope scope, bool unfolded = false)
    {
        var samples = (table.Separator is { } known ? [known] : "\t;,|".ToCharArray())
            .Select(separator => table with { Separator = separator })
            .Select(split => (Table: split, Rows: SampleOf(split)))
            .ToArray();
        foreach (var (split, lines) in unfolded ? [] : samples)
        {
            if (
                lines
                    .TakeWhile(line => !line.HasDate || line.Filled < 5)
                    .FirstOrDefault(line => DayRows.IsHeader(line.Cells)) is
                { } header
            )
            {
                return Find(DayRows.Unfold(split, header.Number, scope), scope, unfolded: true);
            }

            if (lines.Find(line => line.HasDate && line.Filled >= 5) is { } times && SeriesRows.IsHeader(times.Cells))
            {
                return Find(SeriesRows.Turn(split, times.Number, scope), scope, unfolded: true);
            }
        }

        return samples
            .Select(sample => Find(sample.Table, sample.Rows, scope.Options, needsNumber: true))
            .Concat(samples.Select(sample => Find(sample.Table, sample.Rows, scope.Options, needsNumber: false)))
            .FirstOrDefault(head => head is not null)
            ?? throw NoTable(samples.MaxBy(sample => sample.Rows.Sum(row => row.Cells.Length)).Rows, scope);
    }

    private static List<Line> SampleOf(Table table)
    {
        using var rows = new TableRows(table with { Text = table.Text[..Math.Min(table.Text.Count, BytesSampled)] });
        var lines = new List<Line>();
        while (lines.Count < RowsSampled && rows.MoveNext())
        {
            lines.Add(new Line(rows.Number, rows.ToArray()));
        }

        return lines;
    }

    private static TableHead? Find(Table table, List<Line> lines, ImportOptions options, bool needsNumber)
    {
        // Values begin after a run of lines of words. A line like "Exported,2024-05-01" is neither, and leads nowhere.
        for (var start = 0; start < lines.Count;)
        {
            var first = lines.FindIndex(start, line => !line.IsWords);
            if (first < 0)
            {
                break;
            }

            var end = lines.FindIndex(first, line => line.IsWords) is >= 0 and var next ? next : lines.Count;
            var head = Create(table, lines, start, first);
            if (
                head.Headings.Length > 1
                && TimeColumnSearch.HasDataRow(
                    head.Headings,
                    lines[first..end].Select(line => line.Cells),
                    options,
                    needsNumber
                )
            )
            {
                return head;
            }

            start = end;
        }

        return null;
    }

    /// <param name="start">
    /// The first of the lines of words that end at <paramref name="first"/>, the first line of values.
    /// </param>
    private static TableHead Create(Table table, List<Line> lines, int start, int first)
    {
        var sample = lines[first..].Select(line => line.Cells).ToArray();
        var above = Enumerable
            .Range(start, first - start)
            .Where(index => lines[index].Cells.Length > 1)
            .Reverse()
            .ToArray();
        if (above.Length == 0)
        {
            string[] blanks = [.. sample[0].Select(_ => "")];
            return new TableHead(
                table,
                blanks,
                blanks,
                [.. lines[..first].Select(line => line.Text)],
                lines[first].Number,
                sample
            );
        }

        var named = above
            .Take(4)
            .MaxBy(index =>
                (
                    lines[index].HeadsTimes,
                    lines[index].Filled,
                    lines[above[0]].Number - lines[index].Number == above[0] - index, // No blank row below it.
                    -index
                )
            );
        named = lines[named].Filled < lines[above[0]].Filled ? above[0] : named;
        var headings = lines[named].Cells;
        if (
            sample.Take(2).All(row => row.Length == headings.Length + 1 && row[^1].Length > 0)
            && !headings.Any(TimeColumnSearch.IsTimeHeading)
        )
        {
            headings = ["", .. headings]; // R writes no heading above the rows' names.
        }

        var hasGroups =
            named > start
            && lines[named - 1].Number == lines[named].Number - 1
            && lines[named - 1].IsGroupsOf(lines[named]);
        var groups = hasGroups ? lines[named - 1].Cells : [];
        var contexts = headings.Select(
            (_, column) =>
                string.Join(
                        ' ',
                        lines[(named + 1)..first]
                            .Select(line => line.Cells.ElementAtOrDefault(column))
                            .Prepend(groups.Take(column + 1).LastOrDefault(group => group.Length > 0))
                    )
                    .Trim()
        );
        var titles = lines[..(hasGroups ? named - 1 : named)].Select(line => line.Text);
        return new TableHead(table, headings, [.. contexts], [.. titles], lines[first].Number, sample);
    }

    private static RefusalException NoTable(List<Line> lines, FileScope scope)
    {
        if (lines.Any(line => line.Text.Contains('\0')))
        {
            return scope.Refusal(FileScope.NoTable, "This is not CSV, TSV, JSON, xlsx, ENTSO-E XML or a zip of these.");
        }

        if (lines is [{ Cells.Length: 1, Text.Length: > 200 }] or [{ Cells.Length: > 20, IsWords: false }])
        {
            return scope.Refusal(
                FileScope.NoTable,
                "The file is one long line. With curl, send it as --data-binary @FILE: -d drops the line ends."
            );
        }

        return lines.FirstOrDefault(line => !line.IsWords) is { } odd
            ? scope.Refusal(
                FileScope.NoTable,
                $"No row has both a time and a value; row {odd.Number} is {Wording.Quote(odd.Text)}. "
                    + "A table needs a column of times, like 2025-03-30T14:00+02:00, and commas, semicolons or "
                    + "tabs between its cells. "
                    + "If the times are numbers, name their column in 'columns', as time:HEADING."
            )
            : scope.Refusal(
                FileScope.NoTable,
                "The file has no rows of values: only a header, or no commas, semicolons or tabs between cells."
            );
    }

    private sealed record Line(int Number, string[] Cells)
    {
        public int Filled { get; } = Cells.Count(cell => cell.Length > 0);

        /// <summary>No times and no numbers, but for the 0 that pandas writes above a series without a name.</summary>
        public bool IsWords { get; } = Cells.All(cell => cell == "0" || IsWord(cell));

        /// <summary>A detail such as "Time zone,UTC" does not.</summary>
        public bool HeadsTimes =>
            Filled > 1 && Cells.Any(TimeColumnSearch.IsTimeHeading) && !(Filled == 2 && RowClocks.IsHeading(Cells[0]));

        public bool HasDate => Cells.Any(cell => StampText.DateIn(cell) is not null);

        public string Text => string.Join(' ', Cells).Trim();

        /// <summary>A title fills the first cell alone, and a detail such as "Source,SMARD" the first two.</summary>
        public bool IsGroupsOf(Line headings) =>
            Cells.Length == headings.Cells.Length
            && (Cells[0].Length == 0 || Cells.Skip(2).Any(cell => cell.Length > 0));
    }
}
