using System.Globalization;
using System.Text.RegularExpressions;
using SpreadDesk.Infrastructure.Import.Cells;
using SpreadDesk.Infrastructure.Import.Files;

namespace SpreadDesk.Infrastructure.Import.Tables;

/// <summary>
/// Rewrites a table that has a row for each day and a column for each hour as one with a row for each value.
/// </summary>
internal static partial class DayRows
{
    private const int FewestHours = 23;

    /// <summary>Whether a row is the header of such a table.</summary>
    public static bool IsHeader(string[] cells) =>
        cells.Length > FewestHours
        && cells.Select(HourOf).OfType<string>().Distinct().Count() >= FewestHours
        && !cells.Any(cell => StampText.DateIn(cell) is not null);

    /// <param name="headerRow">The number of the row for which <see cref="IsHeader"/> holds.</param>
    public static Table Unfold(Table table, int headerRow, FileScope scope)
    {
        using var writer = new TableWriter(scope.Limits);
        using var rows = new TableRows(table);
        while (rows.MoveNext() && rows.Number < headerRow)
        {
            writer.AddRow(rows.ToArray());
        }

        var headings = rows.ToArray();
        var hours = Array.ConvertAll(headings, HourOf);
        var firstHour = Array.FindIndex(hours, hour => hour is not null);
        int[] kept =
        [
            .. Enumerable.Range(0, firstHour > 0 ? firstHour : hours.Length).Where(column => hours[column] is null),
        ];
        kept =
        [
            .. kept.Where(column =>
                column == 0
                || TimeColumnSearch.IsTimeHeading(headings[column])
                || KeyColumns.IsKeyHeading(headings[column])
            ),
        ];
        foreach (
            var other in headings.Where(
                (heading, column) => heading.Length > 0 && hours[column] is null && !kept.Contains(column)
            )
        )
        {
            scope.Ignore(other, "It is not an hour or quarter-hour of the day.");
        }

        writer.AddRow([
            .. kept.Select(column => headings[column]),
            hours.Count(hour => hour is not null) > 25 ? "period" : "hour",
            "value",
        ]);
        while (rows.MoveNext())
        {
            var cells = rows.ToArray();
            for (var column = 0; column < cells.Length; column++)
            {
                var isValue =
                    !NumberText.IsMissing(cells[column]) && (column >= hours.Length || hours[column] is not null);
                if (isValue && (column >= hours.Length || !NumberText.Read(cells[column]).IsNumber))
                {
                    throw scope.BadCell(
                        rows.Number,
                        headings.ElementAtOrDefault(column) ?? "",
                        cells[column],
                        "is not a number under an hour's heading."
                    );
                }

                if (isValue)
                {
                    writer.AddRow([.. kept.Select(cells.ElementAtOrDefault), hours[column], cells[column]]);
                }
            }
        }

        scope.Warn("The table has a row for each day. Rows named in this report count its values one by one.");
        return writer.ToTable(firstRow: 1);
    }

    /// <summary>"Hour 3A Q2" is 02:15. Both of an autumn day's are written so, and told apart by their order.</summary>
    private static string? HourOf(string heading)
    {
        if (QuarterHeading().Match(heading) is not { Success: true, Groups: var parts })
        {
            return HourHeading().Match(heading) is { Success: true } match ? match.Groups[1].Value : null;
        }

        int Number(int part) => int.Parse(parts[part].Value, CultureInfo.InvariantCulture);
        return $"{Number(1) - 1}:{(Number(2) - 1) * 15:00}";
    }

    [GeneratedRegex(
        @"\A(?:hour|stunde|he|h|q)?[ _]?([0-9]{1,2}[AB]?|100|[0-9]{1,2}(?::[0-9]{2}){1,2}"
            + @"|[0-9:]{1,5} ?- ?[0-9:]{1,5})\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex HourHeading();

    [GeneratedRegex(
        @"\A(?:hour|stunde|he|h)?[ _]?(0?[1-9]|1[0-9]|2[0-4])[AB]?[ _]?Q([1-4])\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex QuarterHeading();
}
