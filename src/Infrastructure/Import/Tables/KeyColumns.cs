using System.Text;
using SpreadDesk.Infrastructure.Import.Labels;

namespace SpreadDesk.Infrastructure.Import.Tables;

/// <summary>
/// The columns by which a table stacks its rows: the zone, the auction, the unit or the series' name.
/// </summary>
internal sealed class KeyColumns
{
    private static readonly Phrases ZoneHeadings = new(
        "area,zone,bidding zone,biddingzone,bzn,country,country code,price area,price zone,market area,delivery "
            + "area,region,map code,area code,"
            + "area name,area display name,geo name,gebotszone,land"
    );

    private static readonly Phrases SequenceHeadings = new("sequence,seq");

    private static readonly Phrases OtherHeadings = new(
        "currency,unit,units,unit of measurement,einheit,währung,series,variable,name,title,label,type,kind,category,"
            + "metric,attribute,market,auction,product,technology,vintage,"
            + "price unit,energy unit,unit of measure,measure unit,measurement unit,uom,currency code,"
            + "production type,forecast type,contract type,process type,psr type,data type"
    );

    private static readonly Phrases SiteHeadings = new("site,location,station,city,standort");

    private static readonly Phrases AreaTypeHeadings = new("area type,area type code");

    private readonly string[] listNames;
    private readonly int[] sites,
        areaTypes,
        zones,
        sequences,
        others;
    private readonly StringBuilder joined = new();
    private char[] buffer = [];

    public KeyColumns(TableHead head, IEnumerable<int> columns)
    {
        int[] Named(Phrases headings) => [.. columns.Where(column => new Words(head.Headings[column]).Is(headings))];
        var rows = head.Sample.Where((row, index) => index == 0 || row.Count(cell => cell.Length > 0) > 1).ToArray();
        IEnumerable<string> Cells(int column) => rows.Select(row => row.ElementAtOrDefault(column) ?? "").Distinct();
        zones = [.. Named(ZoneHeadings).Union(columns.Where(column => Cells(column).All(IsZone)))];
        sequences = Named(SequenceHeadings);

        // A column called "market" or "type" is a key only if its cells say something known.
        others =
        [
            .. Named(OtherHeadings)
                .Except(zones)
                .Where(column => Cells(column).Select(Label.OfHeading).Any(SaysSomething)),
        ];
        var hasWeather = head
            .Headings.Concat(others.SelectMany(Cells))
            .Any(text => WeatherHeadings.Take(new Words(text)).Count > 0);
        sites = hasWeather ? [.. Named(SiteHeadings).Except(zones)] : [];
        areaTypes = Named(AreaTypeHeadings);
        listNames = head.ListNames;
        All = [.. zones, .. sequences, .. others, .. sites, .. areaTypes];
    }

    public int[] All { get; }

    public static bool IsKeyHeading(string heading) =>
        new Words(heading) is var words && (words.Is(ZoneHeadings) || words.Is(OtherHeadings));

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
        IEnumerable<string> Cells(int[] columns) =>
            columns.Select(column => row.ElementAtOrDefault(column) ?? "").Where(cell => cell.Length > 0);

        // Of a country and a zone within it, the zone has the longer id.
        var zoneNames = Cells(zones).Concat(listNames.Where(IsZone)).ToArray();
        var zone = zoneNames.Select(ZoneNames.Identify).MaxBy(id => (ZoneNames.EicOf(id) is not null, id.Length));
        var auctions = Cells(sequences).Select(cell => char.IsAsciiDigit(cell[0]) ? $"Sequence {cell}" : cell);
        return new RowKey(
            zone,
            string.Join(", ", auctions.Concat(Cells(others)).Union(listNames.Except(zoneNames))),
            Cells(sites).FirstOrDefault(),
            Cells(areaTypes).All(type => type.Contains("BZN", StringComparison.OrdinalIgnoreCase))
        );
    }

    /// <summary>A column that says "no" throughout is not Norway's.</summary>
    public static bool IsZone(string cell) =>
        ZoneNames.EicOf(ZoneNames.Identify(cell)) is not null && !cell.Equals("no", StringComparison.OrdinalIgnoreCase);

    private static bool SaysSomething(Label label) =>
        label.Series is not null
        || label.Objection is not null
        || label.Unit.IsStated
        || label.Vintage != Vintage.Unstated;
}
