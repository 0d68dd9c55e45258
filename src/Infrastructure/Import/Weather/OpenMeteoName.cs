using System.Globalization;
using System.Text.RegularExpressions;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure.Import.Labels;

namespace SpreadDesk.Infrastructure.Import.Weather;

/// <summary>What a variable's name says, as in <c>wind_speed_100m_previous_day2_icon_eu</c>.</summary>
/// <param name="Kind">Null for weather that a market does not keep.</param>
/// <param name="LeadDays">A value was predicted this many times 24 hours ahead; 0 for the newest run.</param>
/// <param name="IsMeanOfStepBefore">As radiation is. Wind, temperature and "instant" radiation are instants.</param>
/// <param name="Model">The weather model or ensemble member, where a reply has several.</param>
internal sealed partial record OpenMeteoName(
    SeriesKind? Kind,
    int? Metres,
    int LeadDays,
    bool IsMeanOfStepBefore,
    string Model
)
{
    /// <summary>
    /// Runs appear 4 to 6 hours late, so that made 24 hours ahead comes after the auction for most of a delivery day.
    /// </summary>
    private const int ShortestSafeLeadDays = 2;

    private const int HubMetres = 100;

    /// <summary>Lower is better: the shortest lead, the height nearest the hub (of two, the higher), a mean.</summary>
    public (int, int, int, bool, bool) Rank =>
        (
            LeadDays,
            Math.Abs((Metres ?? 0) - (Kind == SeriesKind.WindSpeed ? HubMetres : 0)),
            -(Metres ?? 0),
            !IsMeanOfStepBefore,
            Model.Length > 0
        );

    public static OpenMeteoName Parse(string name)
    {
        var parts = Pattern().Match(name.ToLowerInvariant().Replace(' ', '_')).Groups;
        int? Number(string part) =>
            parts[part].Success ? int.Parse(parts[part].Value, CultureInfo.InvariantCulture) : null;
        var kind =
            parts["wind"].Success ? SeriesKind.WindSpeed
            : parts["sun"].Success ? SeriesKind.Irradiance
            : parts["air"].Success ? SeriesKind.Temperature
            : null;
        var isMean =
            name.Contains("radiation", StringComparison.OrdinalIgnoreCase)
            && !name.Contains("_instant", StringComparison.OrdinalIgnoreCase);
        return new(kind, Number("metres"), Number("lead") ?? 0, isMean, parts["model"].Value);
    }

    /// <param name="hasEarlierRuns">The reply is from the archive of previous runs, whose newest is hindsight.</param>
    public string? Objection(bool hasEarlierRuns) =>
        Kind is null
            ? Vocabulary.OtherQuantity
            : WeatherHeadings.HeightObjection(Kind, Metres)
                ?? (
                    hasEarlierRuns && LeadDays < ShortestSafeLeadDays
                        ? "It was predicted after the auction for most hours. Download the _previous_day2 variable, or "
                            + "name this one in 'columns' to take it all the same."
                        : null
                );

    [GeneratedRegex(
        @"\A(?:(?:(?<wind>wind_?speed)|(?<air>temperature))_(?<metres>[0-9]{1,4})m|(?<sun>shortwave_radiation))"
            + "(?!_(?:max|min|mean|sum|spread|anomaly|clear))(?:_instant)?(?:_previous_day(?<lead>[0-9]))?"
            + @"(?<model>_\w+)?\z"
    )]
    private static partial Regex Pattern();
}
