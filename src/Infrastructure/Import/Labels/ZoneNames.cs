using System.Text.RegularExpressions;

namespace SpreadDesk.Infrastructure.Import.Labels;

/// <summary>
/// What SMARD, ENTSO-E, entsoe-py, OPSD, Energy-Charts and Nord Pool call each bidding zone, country and control area.
/// </summary>
internal static partial class ZoneNames
{
    public const string Germany = "DE";
    public const string GermanZone = "DE-LU";
    public const string FormerGermanZone = "DE-AT-LU";

    private static readonly (string Id, string? Eic, string Names)[] Areas =
    [
        ("AT", "10YAT-APG------L", "Austria,Österreich,Oesterreich"),
        ("BE", "10YBE----------2", "Belgium,Belgien,Bélgica"),
        ("BG", "10YCA-BULGARIA-R", "Bulgaria,Bulgarien"),
        ("CH", "10YCH-SWISSGRIDZ", "Switzerland,Schweiz,Swissix"),
        ("CZ", "10YCZ-CEPS-----N", "Czech Republic,Czechia,Tschechien"),
        (
            FormerGermanZone,
            "10Y1001A1001A63L",
            "DE-AT,Germany Austria Luxembourg,Germany Austria,Deutschland Österreich Luxemburg"
        ),
        (GermanZone, "10Y1001A1001A82H", "DELU,Germany Luxembourg,Deutschland Luxemburg"),
        ("DK1", "10YDK-1--------W", "Denmark 1,Dänemark 1,DK West,Denmark West"),
        ("DK2", "10YDK-2--------M", "Denmark 2,Dänemark 2,DK East,Denmark East"),
        ("EE", "10Y1001A1001A39I", "Estonia,Estland"),
        ("ES", "10YES-REE------0", "Spain,Spanien,España,Península"),
        ("FI", "10YFI-1--------U", "Finland,Finnland"),
        ("FR", "10YFR-RTE------C", "France,Frankreich,Francia"),
        ("GR", "10YGR-HTSO-----Y", "Greece,Griechenland"),
        ("HR", "10YHR-HEP------M", "Croatia,Kroatien"),
        ("HU", "10YHU-MAVIR----U", "Hungary,Ungarn"),
        ("IE-SEM", "10Y1001A1001A59C", "SEM,Ireland SEM"),
        ("IT-Calabria", "10Y1001C--00096J", "IT-CALA,Italy Calabria,Calabria"),
        ("IT-Centre-North", "10Y1001A1001A70O", "IT-CNOR,CNOR,Italy Centre North"),
        ("IT-Centre-South", "10Y1001A1001A71M", "IT-CSUD,CSUD,Italy Centre South"),
        ("IT-North", "10Y1001A1001A73I", "IT-NORD,Italy North,Northern Italy,Italien Nord,Norditalien"),
        ("IT-Sardinia", "10Y1001A1001A74G", "IT-SARD,SARD,Italy Sardinia,Sardinia"),
        ("IT-Sicily", "10Y1001A1001A75E", "IT-SICI,SICI,Italy Sicily,Sicily"),
        ("IT-South", "10Y1001A1001A788", "IT-SUD,Italy South,Southern Italy,Italien Süd"),
        ("LT", "10YLT-1001A0008Q", "Lithuania,Litauen"),
        ("LV", "10YLV-1001A00074", "Latvia,Lettland"),
        ("NL", "10YNL----------L", "Netherlands,Niederlande,Nederland,Países Bajos"),
        ("NO1", "10YNO-1--------2", "Norway 1,Norwegen 1,Oslo"),
        ("NO2", "10YNO-2--------T", "Norway 2,Norwegen 2,Kr.sand,Kristiansand"),
        ("NO3", "10YNO-3--------J", "Norway 3,Norwegen 3,Tr.heim,Trondheim"),
        ("NO4", "10YNO-4--------9", "Norway 4,Norwegen 4,Tromsø"),
        ("NO5", "10Y1001A1001A48H", "Norway 5,Norwegen 5,Bergen"),
        ("PL", "10YPL-AREA-----S", "Poland,Polen"),
        ("PT", "10YPT-REN------W", "Portugal"),
        ("RO", "10YRO-TEL------P", "Romania,Rumänien"),
        ("SE1", "10Y1001A1001A44P", "Sweden 1,Schweden 1"),
        ("SE2", "10Y1001A1001A45N", "Sweden 2,Schweden 2"),
        ("SE3", "10Y1001A1001A46L", "Sweden 3,Schweden 3"),
        ("SE4", "10Y1001A1001A47J", "Sweden 4,Schweden 4"),
        ("SI", "10YSI-ELES-----O", "Slovenia,Slowenien"),
        ("SK", "10YSK-SEPS-----K", "Slovakia,Slovak Republic,Slowakei"),
        // Not markets from the start, but they must not be mistaken for one.
        (Germany, "10Y1001A1001A83F", "Germany,Deutschland,GER,Alemania"),
        ("DK", "10Y1001A1001A65H", "Denmark,Dänemark"),
        ("IE", "10YIE-1001A00010", "Ireland,Irland"),
        ("IT", "10YIT-GRTN-----B", "Italy,Italien"),
        ("LU", "10YLU-CEGEDEL-NQ", "Luxembourg,Luxemburg"),
        ("NO", "10YNO-0--------C", "Norway,Norwegen"),
        ("SE", "10YSE-1--------K", "Sweden,Schweden"),
        ("GB", "10YGB----------A", "UK,GB-GBN,Great Britain,United Kingdom,Großbritannien"),
        ("AL", "10YAL-KESH-----5", "Albania,Albanien"),
        ("BA", "10YBA-JPCC-----D", "Bosnia,Bosnien"),
        ("CY", "10YCY-1001A0003J", "Cyprus,Zypern"),
        ("ME", "10YCS-CG-TSO---S", "Montenegro"),
        ("MK", "10YMK-MEPSO----8", "North Macedonia,Nordmazedonien"),
        ("RS", "10YCS-SERBIATSOV", "Serbia,Serbien"),
        ("UA", "10Y1001C--00003F", "Ukraine"),
        ("XK", "10Y1001C--00100H", "Kosovo"),
        ("NO2NSL", "50Y0JVU59B4JWQCU", "Norway North Sea Link"),
        ("DE-50Hertz", "10YDE-VE-------2", "50Hertz,DE-50HZ"),
        ("DE-Amprion", "10YDE-RWENET---I", "Amprion"),
        ("DE-TenneT", "10YDE-EON------1", "DE-tennet,TenneT GER,tennet GER"),
        ("DE-TransnetBW", "10YDE-ENBW-----N", "TransnetBW,transnetbw,DE-Transnet"),
    ];

    private static readonly (string Phrase, string Id)[] Spellings =
    [
        .. Areas
            .SelectMany(area =>
                new Phrases($"{area.Id},{area.Eic ?? area.Id},{area.Names}").Padded.Select(phrase =>
                    (Phrase: phrase, area.Id)
                )
            )
            .OrderByDescending(spelling => spelling.Phrase.Length),
    ];

    private static readonly Phrases KindsOfArea = new("BZN,CTA,CTY,MBA,SCA,bidding zone");

    /// <summary>GME's short names are common words, and name a zone only where they are the whole heading.</summary>
    public static string Expanded(string heading) =>
        heading.ToUpperInvariant() is "NORD" or "SUD" or "CALA" ? $"IT-{heading}" : heading;

    public static string? EicOf(string id) => Areas.FirstOrDefault(area => area.Id == id).Eic;

    /// <summary>The id of a text that names one area. An area unknown here keeps its text.</summary>
    public static string Identify(string text)
    {
        var words = new Words(Expanded(text));
        words.Take(KindsOfArea);
        return Take(words) is { } id && words.Padded == " " ? id : AreaPrefix().Replace(text.Trim(), "");
    }

    /// <summary>
    /// Takes the names of areas from a heading. Several, as of a border, give an id that no market has.
    /// </summary>
    public static string? Take(Words words)
    {
        var ids = Spellings
            .Where(spelling => words.Take(spelling.Phrase))
            .Select(spelling => spelling.Id)
            .Distinct()
            .ToArray();
        return ids.Length == 0
            ? null
            : string.Join(
                '+',
                ids.Where(id => !ids.Any(part => part != id && part.StartsWith(id, StringComparison.Ordinal)))
            );
    }

    /// <summary>
    /// The one area that a file's name or title mentions. Two small letters alone are a language or a word, and do not
    /// count.
    /// </summary>
    public static string? Mentioned(string text) =>
        Take(new Words(ShortWord().Replace(SerialNumber().Replace(text, " "), " "))) is { } id && !id.Contains('+')
            ? id
            : null;

    [GeneratedRegex(@"\A(BZN|CTY|MBA)\|", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex AreaPrefix();

    /// <summary>Letters among digits, as in PT15M or a generated name.</summary>
    [GeneratedRegex(@"(?<![A-Za-z0-9])[A-Za-z]*[0-9]+[A-Za-z][A-Za-z0-9]*")]
    private static partial Regex SerialNumber();

    [GeneratedRegex(
        @"(?<!\p{L}|de[-_]|de[-_]at[-_])(?!de[-_](at[-_])?lu|(dk|no|se)[1-5](?![0-9]))\p{L}\p{Ll}(?!\p{L})"
    )]
    private static partial Regex ShortWord();
}
