using SpreadDesk.Domain;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure.Import.Cells;
using SpreadDesk.Infrastructure.Import.Labels;

namespace SpreadDesk.Infrastructure.Import.Tables;

/// <summary>
/// Gathers proof of a table's decimal mark and date order, and refuses to guess where it matters and there is none.
/// </summary>
internal sealed class Notation(TableHead head, FileScope scope)
{
    private const int Point = 1 << (int)DecimalMark.Point,
        Comma = 1 << (int)DecimalMark.Comma;

    /// <summary>For each column, the marks that its cells prove.</summary>
    private readonly int[] marks = new int[head.Headings.Length];
    private DateOrder? provenOrder;
    private string? openDate;

    public void See(NumberText number, int column) => marks[column] |= number.Proof is { } mark ? 1 << (int)mark : 0;

    public void See(Stamp stamp, TableRows row, int column)
    {
        provenOrder ??= stamp.Proof;
        if (openDate is null && stamp.IsAmbiguous)
        {
            openDate =
                $"Row {row.Number}, column {Wording.Quote(head.NameOf(column))}: "
                + $"{Wording.Quote(row[column].ToString())}";
        }
    }

    public DateOrder Order(Publisher publisher) =>
        scope.Options.DateOrder
        ?? provenOrder
        ?? publisher.DateOrder
        ?? (
            openDate is null
                ? DateOrder.DayFirst
                : throw scope.Refusal(
                    "ambiguous-date",
                    $"{openDate} could have the day or the month first, and no other row shows which. "
                        + "Give 'dateOrder' as dayFirst or monthFirst."
                )
        );

    /// <summary>
    /// A column's own cells decide, then the other columns', then the publisher's habit, unless semicolons show that a
    /// spreadsheet has rewritten the file. Null if nothing does.
    /// </summary>
    public DecimalMark? Mark(int column, Publisher publisher) =>
        scope.Options.DecimalMark
        ?? (marks[column] != 0 ? marks[column] : marks.Aggregate((all, own) => all | own)) switch
        {
            Point => DecimalMark.Point,
            Comma => DecimalMark.Comma,
            0 when head.Table.Separator != ';' || publisher.WritesSemicolons => publisher.DecimalMark,
            _ => null,
        };

    /// <returns>NaN for a missing value.</returns>
    public double Read(TableRows row, int column, DecimalMark? mark)
    {
        var cell = row[column];
        if (NumberText.IsMissing(cell))
        {
            return double.NaN;
        }

        // Where commas part the cells, a point is never a thousands mark.
        var number = NumberText.Read(cell);
        if (number.IsAmbiguous && mark is null && !(head.Table.Separator == ',' && cell.Contains('.')))
        {
            throw scope.Refusal(
                "ambiguous-number",
                $"Row {row.Number}, column {Wording.Quote(head.NameOf(column))}: "
                    + $"{Wording.Quote(cell.ToString())} could be {number.WithPoint.Text()} or "
                    + $"{number.WithComma.Text()}, and no other cell shows which. Give 'decimalMark' as point or comma."
            );
        }

        var value = number.Value(mark ?? DecimalMark.Point);
        var problem =
            !number.IsNumber ? "is not a number. Correct it, or leave the cell empty if the value is missing."
            : number.Proof is { } own && scope.Options.DecimalMark is { } asked && own != asked
                ? "does not have the mark that 'decimalMark' gives."
            : scope.Market.Currency != "EUR" && cell.Contains('€')
                ? $"is in euros, and the market's currency is {scope.Market.Currency}."
            : !SeriesPoint.IsStorable(value) ? "is too large to be a price or a power."
            : null;
        return problem is null ? value : throw scope.BadCell(row.Number, head.NameOf(column), cell, problem);
    }
}
