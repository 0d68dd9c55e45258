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
        if (LocationHeadings().Match(start) is not { Success: true } match)
        {
            return null;
        }

        using var rows = new TableRows(table with { Separator = match.Groups[1].Value[0] });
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
            else if (cells.All(TableHead.IsWord) || headings.Length == 0)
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
                var first = IndexOf(headings, "time") + 1;
                if (!blocks.TryGetValue(id, out var block))
                {
                    location.Blocks.Add(blocks[id] = block = new([], [.. headings[first..].Select(Variable)]));
                }

                block.Times.Add(Cell("time"));
                foreach (var (index, variable) in block.Variables.Index())
                {
                    variable.Cells.Add(cells.ElementAtOrDefault(first + index) ?? "");
                }
            }
        }

        return [.. locations.Values];
    }

    private static int IndexOf(string[] cells, string heading) =>
        Array.FindIndex(cells, cell => cell.Equals(heading, StringComparison.OrdinalIgnoreCase));

    /// <summary>From "wind_speed_80m (km/h)".</summary>
    private static OpenMeteoVariable Variable(string heading) =>
        heading.Split('(', 2, StringSplitOptions.TrimEntries) is [var name, var unit]
            ? new(name, unit.TrimEnd(')'), [])
            : new(heading, "", []);

    [GeneratedRegex(
        """latitude[" ]*([,;\t|])[" ]*longitude[^\r\n]*utc_offset_seconds""",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex LocationHeadings();
}
