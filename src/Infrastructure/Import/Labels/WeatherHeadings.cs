using System.Globalization;
using System.Text.RegularExpressions;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Infrastructure.Import.Labels;

/// <summary>
/// Reads headings that name weather, like "Wind speed (km/h)", or a series by its full name, like
/// "irradiance.munich" or "custom.nuclear".
/// </summary>
internal static partial class WeatherHeadings
{
    private const int LowestHubMetres = 50,
        HighestHubMetres = 200,
        HighestScreenMetres = 10;

    private static readonly (SeriesKind Kind, Phrases Names)[] Kinds =
    [
        (SeriesKind.WindSpeed, new("wind speed,windspeed,windgeschwindigkeit")),
        (
            SeriesKind.Irradiance,
            new(
                "irradiance,solar irradiance,global irradiance,global horizontal irradiance,ghi,solar radiation,"
                    + "global radiation,globalstrahlung,shortwave radiation"
            )
        ),
        (SeriesKind.Temperature, new("temperature,air temperature,temperatur,lufttemperatur")),
    ];

    private static readonly (SeriesKind Kind, Phrases Name)[] Shorthands =
    [
        (SeriesKind.WindSpeed, new("wind")),
        (SeriesKind.Irradiance, new("solar")),
    ];

    private static readonly Phrases OtherWeather = new(
        "apparent,soil,dew,wet bulb,surface,water,sea,min,direct,diffuse,normal,tilted,clear sky,gust,gusts"
    );

    private static readonly Phrases Shortwave = new("shortwave radiation");

    /// <returns>Null unless the heading names one such series.</returns>
    public static Label? LabelOf(string heading)
    {
        var full = FullName().Match(heading);
        var series = full.Success
            ? Series.Named($"{full.Groups["kind"].Value.Replace("_", "")}.{full.Groups["site"]}")
            : null;
        if (series?.IsCustom() == true)
        {
            return Custom(series);
        }

        var words = new Words(series is null ? heading : heading.Remove(full.Index, full.Length));
        var isShortwave = words.Has(Shortwave);
        series ??= Take(words) is [var kind] ? Series.Of(kind) : ByUnit(heading, words);
        if (series is null)
        {
            return null;
        }

        var unit = Unit.Unstated with { Weather = WeatherUnit.Take(words, series.Kind) };
        var height = Height().Match(words.Padded);
        words.Take(height.Value);
        var metres = height.Success ? int.Parse(height.Groups[1].Value, CultureInfo.InvariantCulture) : (int?)null;
        var rest = Label.OfMarketHeading(words.Padded);
        var objection =
            words.Has(OtherWeather) || rest.Series is not null ? Vocabulary.OtherQuantity
            : isShortwave
                ? "Open-Meteo stamps it with the end of its hour. Import its reply as it was saved, or name the "
                    + "column in 'columns' with 'stamps=end'."
            : rest.Objection ?? HeightObjection(series.Kind, metres);
        if (objection is null && metres is not null && unit.Weather is null && series.Kind == SeriesKind.WindSpeed)
        {
            objection =
                "It states no unit, and Open-Meteo's is km/h unless asked. Name it in 'columns' and give 'unit'.";
        }

        return rest with
        {
            Series = series,
            Unit = unit.Or(rest.Unit),
            Objection = objection,
        };
    }

    public static Label Custom(Series series) => new(series, null, Unit.Unstated, Vintage.Unstated, null, []);

    /// <summary>Removes the names of weather, so that "wind speed" is not left to be read as wind.</summary>
    public static List<SeriesKind> Take(Words words) =>
        [.. Kinds.Where(entry => words.Take(entry.Names)).Select(entry => entry.Kind)];

    public static Unit UnitIn(string heading, SeriesKind kind) =>
        Unit.Unstated with
        {
            Weather = WeatherUnit.Take(new Words(FullName().Replace(heading, " ")), kind),
        };

    public static string? HeightObjection(SeriesKind kind, int? metres) =>
        kind == SeriesKind.WindSpeed && metres is < LowestHubMetres or > HighestHubMetres
            ? $"It is the wind at {metres} m, not near hub height ({LowestHubMetres} to {HighestHubMetres} m)."
        : kind == SeriesKind.Temperature && metres > HighestScreenMetres
            ? $"It is the temperature at {metres} m, not near the ground."
        : null;

    /// <summary>Weather at the site that its rows name: "North Sea" gives windSpeed.north-sea.</summary>
    public static Series? AtSite(Series? series, string site, FileScope scope) =>
        series is not { Suffix: null } || !series.IsWeather()
            ? series
            : Series.Named($"{series.Name()}.{new Words(site).Padded.Trim().Replace(' ', '-')}")
                ?? throw scope.Refusal(
                    "bad-cell",
                    $"{Wording.Quote(site)} cannot name a site, which has 1 to 40 letters, digits, '-' or '_'."
                );

    /// <summary>Takes "wind" or "solar" from a heading that has nothing else but a unit of weather.</summary>
    private static Series? ByUnit(string heading, Words words)
    {
        foreach (var (kind, name) in Shorthands)
        {
            if (
                words.Has(name)
                && new Words(heading) is var rest
                && rest.Take(name)
                && WeatherUnit.Take(rest, kind) is not null
                && rest.Padded.Trim().Length == 0
            )
            {
                words.Take(name);
                return Series.Of(kind);
            }
        }

        return null;
    }

    [GeneratedRegex(
        @"(?<![\w.])(?<kind>wind_?speed|irradiance|temperature|custom)\.(?<site>[\w-]+)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex FullName();

    [GeneratedRegex("(?: at)? ([0-9]{1,4}) m ")]
    private static partial Regex Height();
}
