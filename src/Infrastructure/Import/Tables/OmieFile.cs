using System.Text;
using System.Text.RegularExpressions;

namespace SpreadDesk.Infrastructure.Import.Tables;

/// <summary>
/// OMIE's daily price files have the report's name in place of headings. Their periods count the hours or
/// quarter-hours that pass, from 1, on Spain's clock.
/// </summary>
internal static partial class OmieFile
{
    private const int BytesSearched = 200;

    /// <returns>Any other table unchanged.</returns>
    public static Table WithHeadings(Table table)
    {
        // Latin-1 has a character for each byte, so that places in the text are places in the file.
        var start = Encoding.Latin1.GetString(table.Text[..Math.Min(table.Text.Count, BytesSearched)]);
        if (ReportName().Match(start) is not { Success: true } line)
        {
            return table;
        }

        var auction = line.Groups["intraday"].Success ? "intraday" : "day-ahead";
        var separator = table.Separator ?? line.Value.FirstOrDefault(letter => letter is ',' or '\t' or '|', ';');
        string[] prices = [$"OMIE price {auction} PT (EUR/MWh)", $"OMIE price {auction} ES (EUR/MWh)"];
        var headings = string.Join(separator, ["year", "month", "day", "period ending (CET)", .. prices, ""]);
        byte[] text =
        [
            .. table.Text[..line.Index],
            .. Encoding.UTF8.GetBytes(headings),
            .. table.Text[(line.Index + line.Length)..],
        ];
        return table with { Text = text, Separator = separator };
    }

    [GeneratedRegex(
        """(?<=\A|[\r\n])[" ]*marginalp(d|(?<intraday>i))bc(pt)?[" ,;|\t]*(?=[\r\n])""",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex ReportName();
}
