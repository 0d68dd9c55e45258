using System.Text.RegularExpressions;
using SpreadDesk.Infrastructure.Import.Tables;

namespace SpreadDesk.Infrastructure.Import.Weather;

/// <summary>
/// Open-Meteo's CSV or xlsx: a table of locations, then one for each step. With several locations, every row begins
/// with a location_id.
/// </summary>
internal static partial class OpenMeteoTable
{
    private const string OffsetHeading = "utc_offset_seconds";
    private const int BytesSearched = 2000;

    /// <returns>Null for any other table.</returns>
    public static List<OpenMeteoLocation>? Locations(Table table, FileScope scope)
    {
        var start = System.Text.Encoding.UTF8.GetString(table.Text[..Math.Min(table.Text.Count, BytesSearched)]);
        if (LocationHeadings().Match(start.Replace('\r', '\n')) is not { Success: true } match)
        {
            return null;
        }

        using var rows = new TableRows(table with { Separator = match.Groups["separator"].Value[0] });
        var locations = new OrderedDictionary<string, OpenMeteoLocation>();
        var blocks = new Dictionary<string, OpenMeteoBlock>();
        string[] headings = [];
        for (var count = 0L; rows.MoveNext(); ImportLimits.Require(count += rows.Count, ImportLimits.Values, "values"))
        {
            var cells = rows.ToArray();
            string Cell(string heading) => cells.ElementAtOrDefault(IndexOf(headings, heading)) ?? "";
            var id = Cell("location_id");
            if (IndexOf(cells, OffsetHeading) >= 0 || IndexOf(cells, "time") >= 0)
            {
                (headings, blocks) = (cells, []);
            }
            else if (cells.All(TableHead.IsWord) || headings.Length == 0 || IsSummary(Cell("time")))
            {
                scope.Ignore($"row {rows.Number}", "It has no time.");
            }
            else if (IndexOf(headings, OffsetHeading) >= 0)
            {
                double Number(string heading) => OpenMeteoReader.Number(Cell(heading));
                locations[id] = OpenMeteoLocation.Create(
                    Number("latitude"),
                    Number("longitude"),
                    Number(OffsetHeading),
                    scope
                );
            }
            else if (!locations.TryGetValue(id, out var location) || rows.HasCellFrom(headings.Length))
            {
                throw scope.Refusal(
                    "bad-cell",
                    $"Row {rows.Number} has more cells than its headings, or a location_id that is not listed above."
                );
            }
            else
            {
                int[] columns =
                [
                    .. Enumerable
                        .Range(0, headings.Length)
                        .Except([IndexOf(headings, "time"), IndexOf(headings, "location_id")]),
                ];
                if (!blocks.TryGetValue(id, out var block))
                {
                    location.Blocks.Add(
                        blocks[id] = block = new([], [.. columns.Select(column => Variable(headings[column]))])
                    );
                }

                block.Times.Add(Cell("time"));
                foreach (var (index, variable) in block.Variables.Index())
                {
                    variable.Cells.Add(cells.ElementAtOrDefault(columns[index]) ?? "");
                }
            }
        }

        return locations.Values.Any(location => location.Blocks.Count > 0)
            ? [.. locations.Values]
            : throw scope.Refusal(
                FileScope.NoTable,
                "The file lists locations, but has no rows under a heading 'time'."
            );
    }

    private static bool IsSummary(string time) => !time.Any(char.IsAsciiDigit) && TableSurvey.IsSummary(time);

    private static int IndexOf(string[] cells, string heading) =>
        Array.FindIndex(cells, cell => cell.Replace(' ', '_').Equals(heading, StringComparison.OrdinalIgnoreCase));

    /// <summary>From "wind_speed_80m (km/h)".</summary>
    private static OpenMeteoVariable Variable(string heading) =>
        heading.Split(['(', '（'], 2, StringSplitOptions.TrimEntries) is [var name, var unit]
            ? new(name, unit.TrimEnd(')', '）'), [])
            : new(heading, "", []);

    /// <summary>A row of headings with the offset, but with no time as a table of values would have.</summary>
    [GeneratedRegex(
        @"^(?!.*(\btime(?![ _]?zone)|date))(?=.*(latitude|elevation))"
            + """.*?(?<separator>[,;\t|])[" ]*utc.offset.seconds""",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.Multiline
    )]
    private static partial Regex LocationHeadings();
}
