using System.Text;
using SpreadDesk.Infrastructure.Import.Labels;

namespace SpreadDesk.Infrastructure.Import.Tables;

/// <summary>The columns by which a table stacks its rows: the zone, the auction, the unit or the series' name.</summary>
internal sealed class KeyColumns
{
    private static readonly Phrases ZoneHeadings = new(
        "area,zone,bidding zone,biddingzone,bzn,country,country code,price area,price zone,market area,delivery area,region,map code,area code,area name,gebotszone,land");

    private static readonly Phrases SequenceHeadings = new("sequence,seq");

    private static readonly Phrases OtherHeadings = new(
        "currency,unit,units,einheit,währung,series,variable,name,type,kind,category,metric,attribute,market,auction,product,technology,vintage,"
        + "production type,forecast type,contract type,process type,psr type,data type");

    private readonly int[] zones, sequences, others;
    private readonly StringBuilder joined = new();
    private char[] buffer = [];

    public KeyColumns(TableHead head, IEnumerable<int> columns)
    {
        int[] Named(Phrases headings) => [.. columns.Where(column => new Words(head.Headings[column]).Is(headings))];
        IEnumerable<Label> Labels(int column) => head.Sample.Select(row => row.ElementAtOrDefault(column) ?? "").Distinct().Select(Label.OfHeading);

        // A column called "market" or "type" is a key only if its cells say something known.
        var named = Named(OtherHeadings);
        zones = [.. Named(ZoneHeadings), .. named.Where(column => Labels(column).All(label => label is { IsGeneric: true, Zone: not null }))];
        sequences = Named(SequenceHeadings);
        others =
        [
            .. named.Except(zones).Where(column =>
                Labels(column).Any(label => label.Series is not null || label.Objection is not null || label.Unit.IsStated || label.Vintage != Vintage.Unstated)),
        ];
        All = [.. zones, .. sequences, .. others];
    }

    public int[] All { get; }

    public static bool IsKeyHeading(string heading) => new Words(heading) is var words && (words.Is(ZoneHeadings) || words.Is(OtherHeadings));

    /// <summary>The row's key cells as one text, good until the next call.</summary>
    public ReadOnlySpan<char> Join(TableRows row)
    {
        joined.Clear();
        foreach (var column in All)
        {
            joined.Append(row[column]).Append('\n');
        }

        buffer = buffer.Length < joined.Length ? new char[joined.Length] : buffer;
        joined.CopyTo(0, buffer, joined.Length);
        return buffer.AsSpan(0, joined.Length);
    }

    public RowKey KeyOf(string[] row)
    {
        IEnumerable<string> Cells(int[] columns) => columns.Select(column => row.ElementAtOrDefault(column) ?? "").Where(cell => cell.Length > 0);

        // Of a country and a zone within it, the zone has the longer id.
        var zone = Cells(zones).Select(ZoneNames.Identify).MaxBy(id => (ZoneNames.EicOf(id) is not null, id.Length));
        var auctions = Cells(sequences).Select(cell => char.IsAsciiDigit(cell[0]) ? $"Sequence {cell}" : cell);
        return new RowKey(zone, string.Join(", ", auctions.Concat(Cells(others))));
    }
}
