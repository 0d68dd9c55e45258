using System.Text;
using SpreadDesk.Infrastructure.Import.Labels;

namespace SpreadDesk.Infrastructure.Import.Tables;

/// <summary>
/// OMIE's daily price files have the report's name in place of headings. Their periods count the hours or
/// quarter-hours that pass, from 1, on Spain's clock.
/// </summary>
internal static class OmieFile
{
    private static readonly Phrases DayAheadReports = new("marginalpdbc,marginalpdbcpt");
    private static readonly Phrases IntradayReports = new("marginalpibc,marginalpibcpt");

    /// <returns>Any other table unchanged.</returns>
    public static Table WithHeadings(Table table)
    {
        const int LongestFirstLine = 64;
        var end = table.Text.AsSpan().IndexOfAny("\r\n"u8);
        var line = end is > 0 and < LongestFirstLine ? Encoding.UTF8.GetString(table.Text[..end]) : "";
        var report = new Words(line);
        if (!report.Is(DayAheadReports) && !report.Is(IntradayReports))
        {
            return table;
        }

        var auction = report.Is(IntradayReports) ? "intraday" : "day-ahead";
        var separator = table.Separator ?? line.FirstOrDefault(letter => letter is ',' or '\t', ';');
        string[] prices = [$"OMIE price {auction} PT (EUR/MWh)", $"OMIE price {auction} ES (EUR/MWh)"];
        var headings = string.Join(separator, ["year", "month", "day", "period ending (CET)", .. prices, ""]);
        byte[] text = [.. Encoding.UTF8.GetBytes(headings), .. table.Text[end..]];
        return table with { Text = text, Separator = separator };
    }
}
