using SpreadDesk.Infrastructure.Import.Labels;

namespace SpreadDesk.Infrastructure.Sources.Weather;

/// <summary>
/// For each bidding zone, its largest centres of demand and its main wind and solar regions. They were placed by
/// geography, not fitted. Never move one: its stored history is for the old place. Add one under a new name.
/// </summary>
internal static class BuiltInSites
{
    private static readonly Dictionary<string, WeatherSite[]> ByZone = new(StringComparer.OrdinalIgnoreCase)
    {
        ["AT"] = [new("parndorf", 48.00, 16.86), new("linz", 48.31, 14.29), new("graz", 47.07, 15.44)],
        ["BE"] =
        [
            new("brussels", 50.85, 4.35),
            new("namur", 50.47, 4.87),
            new("thornton-bank", 51.55, 2.93, Offshore: true),
        ],
        ["BG"] = [new("sofia", 42.70, 23.32), new("plovdiv", 42.14, 24.75), new("kavarna", 43.43, 28.34)],
        ["CH"] = [new("zurich", 47.38, 8.54), new("lausanne", 46.52, 6.63), new("lugano", 46.00, 8.95)],
        ["CZ"] = [new("prague", 50.08, 14.44), new("brno", 49.20, 16.61), new("ore-mountains", 50.45, 13.15)],
        ["DE-LU"] =
        [
            new("hamburg", 53.55, 9.99),
            new("berlin", 52.52, 13.40),
            new("paderborn", 51.72, 8.75),
            new("frankfurt", 50.11, 8.68),
            new("munich", 48.14, 11.58),
            new("north-sea", 54.20, 6.70, Offshore: true),
            new("baltic-sea", 54.80, 13.90, Offshore: true),
        ],
        ["DK1"] =
        [
            new("herning", 56.14, 8.97),
            new("aalborg", 57.05, 9.92),
            new("horns-rev", 55.60, 7.70, Offshore: true),
            new("anholt", 56.60, 11.20, Offshore: true),
        ],
        ["DK2"] =
        [
            new("copenhagen", 55.68, 12.57),
            new("lolland", 54.77, 11.50),
            new("kriegers-flak", 55.03, 12.90, Offshore: true),
        ],
        ["EE"] = [new("tallinn", 59.44, 24.75), new("parnu", 58.39, 24.50), new("tartu", 58.38, 26.72)],
        ["ES"] =
        [
            new("madrid", 40.42, -3.70),
            new("zaragoza", 41.65, -0.89),
            new("burgos", 42.34, -3.70),
            new("lugo", 43.01, -7.56),
            new("seville", 37.39, -5.98),
        ],
        ["FI"] = [new("helsinki", 60.17, 24.94), new("seinajoki", 62.79, 22.84), new("raahe", 64.68, 24.48)],
        ["FR"] =
        [
            new("paris", 48.86, 2.35),
            new("amiens", 49.89, 2.30),
            new("bordeaux", 44.84, -0.58),
            new("lyon", 45.76, 4.84),
            new("montpellier", 43.61, 3.88),
            new("saint-nazaire", 47.16, -2.61, Offshore: true),
            new("fecamp", 49.89, 0.23, Offshore: true),
        ],
        ["GR"] =
        [
            new("athens", 37.98, 23.73),
            new("thessaloniki", 40.64, 22.94),
            new("karystos", 38.02, 24.42),
            new("tripoli", 37.51, 22.37),
        ],
        ["HR"] = [new("zagreb", 45.81, 15.98), new("knin", 44.04, 16.20), new("senj", 44.99, 14.98)],
        ["HU"] = [new("budapest", 47.50, 19.04), new("gyor", 47.69, 17.63), new("szeged", 46.25, 20.15)],
        ["IE-SEM"] =
        [
            new("dublin", 53.35, -6.26),
            new("kerry", 52.20, -9.40),
            new("mayo", 54.05, -9.50),
            new("omagh", 54.60, -7.30),
        ],
        ["IT-Calabria"] = [new("catanzaro", 38.91, 16.59), new("cosenza", 39.30, 16.25)],
        ["IT-Centre-North"] = [new("florence", 43.77, 11.26), new("ancona", 43.62, 13.52)],
        ["IT-Centre-South"] = [new("rome", 41.90, 12.50), new("benevento", 41.13, 14.78), new("pescara", 42.46, 14.21)],
        ["IT-North"] =
        [
            new("milan", 45.46, 9.19),
            new("turin", 45.07, 7.69),
            new("bologna", 44.49, 11.34),
            new("padua", 45.41, 11.88),
        ],
        ["IT-Sardinia"] = [new("cagliari", 39.22, 9.12), new("sassari", 40.73, 8.56)],
        ["IT-Sicily"] = [new("palermo", 38.12, 13.36), new("salemi", 37.82, 12.80), new("catania", 37.51, 15.08)],
        ["IT-South"] = [new("foggia", 41.46, 15.54), new("potenza", 40.64, 15.80), new("lecce", 40.35, 18.17)],
        ["LT"] = [new("vilnius", 54.69, 25.28), new("taurage", 55.25, 22.29), new("telsiai", 55.98, 22.25)],
        ["LV"] = [new("riga", 56.95, 24.11), new("ventspils", 57.39, 21.61)],
        ["NL"] =
        [
            new("utrecht", 52.09, 5.12),
            new("groningen", 53.22, 6.57),
            new("eindhoven", 51.44, 5.47),
            new("borssele", 51.70, 3.00, Offshore: true),
            new("hollandse-kust", 52.35, 4.05, Offshore: true),
        ],
        ["NO1"] = [new("oslo", 59.91, 10.75), new("hamar", 60.79, 11.07)],
        ["NO2"] = [new("kristiansand", 58.15, 8.00), new("bjerkreim", 58.62, 5.95)],
        ["NO3"] = [new("trondheim", 63.43, 10.40), new("fosen", 63.95, 10.20)],
        ["NO4"] = [new("tromso", 69.65, 18.96), new("mosjoen", 65.84, 13.19)],
        ["NO5"] = [new("bergen", 60.39, 5.32), new("sogndal", 61.23, 7.10)],
        ["PL"] =
        [
            new("warsaw", 52.23, 21.01),
            new("poznan", 52.41, 16.93),
            new("koszalin", 54.19, 16.17),
            new("katowice", 50.26, 19.02),
            new("baltic-sea", 55.00, 17.60, Offshore: true),
        ],
        ["PT"] = [new("lisbon", 38.72, -9.14), new("viseu", 40.66, -7.91), new("beja", 38.02, -7.86)],
        ["RO"] = [new("bucharest", 44.43, 26.10), new("dobruja", 44.60, 28.55), new("cluj", 46.77, 23.60)],
        ["SE1"] = [new("lulea", 65.58, 22.15), new("markbygden", 65.40, 20.50)],
        ["SE2"] = [new("sundsvall", 62.39, 17.31), new("ostersund", 63.18, 14.64), new("umea", 63.83, 20.26)],
        ["SE3"] = [new("stockholm", 59.33, 18.07), new("gothenburg", 57.71, 11.97), new("falun", 60.61, 15.63)],
        ["SE4"] =
        [
            new("malmo", 55.60, 13.00),
            new("kalmar", 56.66, 16.36),
            new("lillgrund", 55.51, 12.78, Offshore: true),
        ],
        ["SI"] = [new("ljubljana", 46.06, 14.51), new("maribor", 46.55, 15.65)],
        ["SK"] = [new("bratislava", 48.15, 17.11), new("kosice", 48.72, 21.26)],
    };

    /// <summary>None for a name that is no bidding zone's.</summary>
    public static IReadOnlyList<WeatherSite> Of(string zone) =>
        zone == ZoneNames.FormerGermanZone
            ? [.. Of(ZoneNames.GermanZone), .. Of("AT")]
            : ByZone.GetValueOrDefault(zone, []);
}
