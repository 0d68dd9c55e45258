using System.Text.Json;
using SpreadDesk.Api.Documentation;
using SpreadDesk.Api.Http;
using SpreadDesk.Domain;
using SpreadDesk.Infrastructure.Import;
using SpreadDesk.Infrastructure.Import.Tables;
using SpreadDesk.Infrastructure.Import.Weather;
using Units = SpreadDesk.Infrastructure.Import.Labels.Unit;

namespace SpreadDesk.Api.Imports;

internal sealed record ImportQuery(
    [Doc(
        "The name that the file was downloaded under. Some files say what they hold only there.",
        "Forecasted_consumption.csv"
    )]
        string? FileName,
    [Doc("The series of a file that names none; in a file that names several, the only one to take.", "load")]
        string? Series,
    [Doc(
        "The clock of times without an offset: an IANA zone, UTC or +01:00. Default: "
            + "what the file says, else the market's.",
        "UTC"
    )]
        string? TimeZone,
    [Doc("When the values became known, if that was before now.", Examples.Instant)] string? KnownAt,
    [Doc("Answer as usual, but store nothing.", true)] bool? DryRun,
    [Doc("How many of each series' first values to show, up to 10,000. Default: 3.", 24)] int? Preview,
    [Doc("The bidding zone to take, where that is not the market's own.", "DK1")] string? Zone,
    [Doc(
        "Columns to take whatever they seem to be, by heading or by number from 1.",
        "time:Date,price:EPEX Spot,load:4"
    )]
        string? Columns,
    [Doc("The unit of the series that it suits: like ct/kWh, GW, MWh (per interval), km/h or F.", "GW")] string? Unit,
    [Doc("For dates like 01/02/2025: dayFirst or monthFirst.", "dayFirst")] string? DateOrder,
    [Doc("For numbers like 1.234: point or comma.", "comma")] string? DecimalMark,
    [Doc("Whether a time or an hour's number names its interval's start or end.", "end")] string? Stamps,
    [Doc("How long each row lasts: 15, 30 or 60. Default: as the rows show.", 60)] int? Minutes,
    [Doc("The only sheet to read. Default: every visible one.", "Prices")] string? Sheet,
    [Doc("Names for the locations of an Open-Meteo reply, in its order.", "north-sea,hamburg")] string? Sites
)
{
    private const int LongestPreview = 10_000;

    public int PreviewCount() =>
        Preview is < 0 or > LongestPreview
            ? throw RefusalException.InvalidField("preview", $"must be from 0 to {LongestPreview}.")
            : Preview ?? 3;

    public ImportOptions ToOptions() =>
        new()
        {
            Series = Series is null ? null : Domain.Markets.Series.Parse("series", Series),
            TimeZone = TimeZone is null ? null : TableClock.Parse("timeZone", TimeZone),
            Zone = Zone is null ? null : Input.Name("zone", Zone),
            Columns = Columns is null ? ColumnMapping.None : ColumnMapping.Parse(Columns),
            Unit = Unit is null ? null : Units.Parse("unit", Unit),
            DateOrder = Choice<DateOrder>("dateOrder", DateOrder),
            DecimalMark = Choice<DecimalMark>("decimalMark", DecimalMark),
            Stamps = Choice<StampEdge>("stamps", Stamps),
            Minutes = Minutes is null or 15 or 30 or 60
                ? Minutes
                : throw RefusalException.InvalidField("minutes", "must be 15, 30 or 60."),
            Sheet = Sheet,
            Sites = Sites is null ? [] : WeatherSites.Parse("sites", Sites),
        };

    private static T? Choice<T>(string field, string? text)
        where T : struct, Enum
    {
        var choices = Enum.GetValues<T>()
            .Select(value => (JsonNamingPolicy.CamelCase.ConvertName(value.ToString()), value));
        return text is null ? null : Input.Choice(field, text, [.. choices]);
    }
}
