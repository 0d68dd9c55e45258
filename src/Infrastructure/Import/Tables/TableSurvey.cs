using SpreadDesk.Domain;
using SpreadDesk.Infrastructure.Import.Cells;
using SpreadDesk.Infrastructure.Import.Labels;

namespace SpreadDesk.Infrastructure.Import.Tables;

/// <summary>The rows that share a key, such as one zone's. Most tables are one stack.</summary>
/// <param name="Candidates">One for each column of values.</param>
internal sealed record RowStack(Candidate[] Candidates)
{
    public List<RowTime> Times { get; } = [];
}

/// <summary>
/// The first pass through a table: every row's time, what each column offers, and how numbers and dates are written.
/// </summary>
internal sealed class TableSurvey
{
    private static readonly Phrases Summaries = new(
        "total,totals,sum,summe,gesamt,mean,average,avg,mittelwert,min,max,minimum,maximum"
    );

    private readonly TableHead head;
    private readonly TimeColumns time;
    private readonly FileScope scope;
    private readonly KeyColumns keys;
    private readonly int[] valueColumns;
    private readonly Dictionary<string, RowStack> stacks = [];
    private int passedOver;
    private Stamp? dateAbove;

    public TableSurvey(TableHead head, TimeColumns time, FileScope scope)
    {
        (this.head, this.time, this.scope) = (head, time, scope);
        int[] columns = [.. Enumerable.Range(0, head.Headings.Length).Except(time.All)];
        keys = new KeyColumns(head, columns);
        valueColumns = [.. columns.Except(keys.All)];
        Notation = new Notation(head, scope);
        using var rows = new TableRows(head.Table);
        for (var count = 1; rows.MoveNext(); count++)
        {
            ImportLimits.Require(count, ImportLimits.Rows, "rows in a table");
            if (rows.Number >= head.FirstDataRow)
            {
                Add(rows);
            }
        }
    }

    public Notation Notation { get; }

    public TimeColumns Time => time;

    /// <summary>The rows of words among or below the values, which may name the clock or the unit.</summary>
    public List<string> Footnotes { get; } = [];

    public IEnumerable<RowStack> Stacks => stacks.Values;

    /// <summary>Whether a cell names a row of totals or means.</summary>
    public static bool IsSummary(string cell) =>
        cell.Length < 20 && cell.Any(char.IsLetter) && new Words(cell).Has(Summaries);

    private void Add(TableRows row)
    {
        if (row.HasOpenQuote)
        {
            throw scope.Refusal(
                "bad-cell",
                $"Row {row.Number} has a quotation mark that is not closed, so the rows after it run together."
            );
        }

        var when = time.Read(row, scope.Options, out var badColumn);
        if (badColumn >= 0)
        {
            if (WithDateAbove(row) is not { } dated)
            {
                PassOver(row, badColumn);
                dateAbove = null;
                return;
            }

            when = dated;
        }

        dateAbove = when.Stamp;

        if (row.HasCellFrom(head.Headings.Length))
        {
            throw scope.Refusal(
                "bad-cell",
                $"Row {row.Number} has more cells than the header's {head.Headings.Length}, from column "
                    + $"{head.Headings.Length + 1} on. "
                    + "A number with a comma in it needs quotes, or semicolons between the cells."
            );
        }

        if (row.Count < head.Sample[0].Length && row.Count < head.Headings.Length)
        {
            scope.Warn(
                "Some rows have fewer cells than the first. Their last columns are taken as missing: "
                    + "check that the file is whole."
            );
        }

        var stack = StackOf(row);
        stack.Times.Add(when);
        Notation.See(when.Stamp, row, time.Start);
        foreach (var candidate in stack.Candidates)
        {
            var cell = row[candidate.Column];
            if (!NumberText.IsMissing(cell))
            {
                var number = NumberText.Read(cell);
                candidate.Filled++;
                candidate.Numbers += number.IsNumber ? 1 : 0;
                candidate.SumOfSizes += number.IsNumber ? Math.Abs(number.Value(DecimalMark.Point)) : 0;
                Notation.See(number, candidate.Column);
            }
        }
    }

    /// <summary>Merged cells and pivot tables write a date once, beside the first of its hours.</summary>
    private RowTime? WithDateAbove(TableRows row)
    {
        if (
            dateAbove is null
            || time.Clock < 0
            || time.Year >= 0
            || !row[time.Start].IsEmpty
            || Array.Exists(keys.All, column => row[column].IsEmpty)
            || row.ToArray().Any(IsSummary)
        )
        {
            return null;
        }

        var when = time.Read(row, scope.Options, out var badColumn, dateAbove);
        if (badColumn >= 0)
        {
            return null;
        }

        scope.Warn("Some rows have no date, and are taken to be of the day above them.");
        return when;
    }

    private RowStack StackOf(TableRows row)
    {
        var key = keys.Join(row);
        if (!stacks.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(key, out var stack))
        {
            scope.Limits.AddCandidates(valueColumns.Length + 1);
            var shared = keys.KeyOf(row.ToArray());
            stacks[key.ToString()] = stack = new RowStack([
                .. valueColumns.Select(column => new Candidate(
                    column,
                    head.Headings[column],
                    head.Contexts[column],
                    shared,
                    head.Table
                )),
            ]);
        }

        return stack;
    }

    /// <summary>A row without a time may be a note, a total or the header again. Any other is an error.</summary>
    private void PassOver(TableRows row, int badColumn)
    {
        var cells = row.ToArray();
        var text = cells.ElementAtOrDefault(badColumn) ?? "";
        if (badColumn == time.Length)
        {
            throw scope.BadCell(row.Number, head.NameOf(badColumn), text, "is not 15, 30 or 60 minutes.");
        }

        if (time.Zones.Contains(badColumn))
        {
            throw scope.BadCell(
                row.Number,
                head.NameOf(badColumn),
                text,
                "is not a time zone that is known. Give 'timeZone', like Europe/Berlin or +01:00."
            );
        }

        var isHeader = cells.SequenceEqual(head.Headings);
        if (!isHeader && cells.Intersect(head.Headings).Any(cell => cell.Length > 1))
        {
            throw scope.Refusal(
                "bad-cell",
                $"Row {row.Number} begins another table, with other headings. Send each table as a file of its own."
            );
        }

        var isSummary = cells.Any(IsSummary) && !text.Any(char.IsAsciiDigit);
        var isNote = !cells.Any(cell => NumberText.Read(cell).IsNumber) && !char.IsAsciiDigit(text.FirstOrDefault());
        if (!isHeader && !isSummary && !isNote)
        {
            throw scope.BadCell(
                row.Number,
                head.NameOf(badColumn),
                text,
                "is not a time. Write it like 2025-03-30T14:00+02:00."
            );
        }

        ImportLimits.Require(++passedOver, ImportLimits.RowsWithoutTime, "rows without a time");
        var line = string.Join(' ', cells).Trim();
        Footnotes.AddRange(isNote && !isHeader ? [line] : []);
        scope.Ignore($"row {row.Number}", $"It has no time: {Wording.Quote(line)}.");
    }
}
