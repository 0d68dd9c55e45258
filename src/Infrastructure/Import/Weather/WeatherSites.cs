using SpreadDesk.Domain;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure.Import.Merging;

namespace SpreadDesk.Infrastructure.Import.Weather;

/// <summary>The names under which the locations of weather replies are stored.</summary>
internal static class WeatherSites
{
    /// <summary>Reads <c>north-sea,hamburg</c>.</summary>
    public static string[] Parse(string field, string text)
    {
        var sites = text.Split(',', StringSplitOptions.TrimEntries);
        return
            sites.All(site => Series.Named($"{SeriesKind.WindSpeed.Name}.{site}") is not null)
            && sites.Distinct(StringComparer.OrdinalIgnoreCase).Count() == sites.Length
            ? sites
            : throw RefusalException.InvalidField(
                field,
                "must be different names with commas between them, each of 1 to 40 letters, digits, '-' or '_'; "
                    + $"it is {Wording.Quote(text)}."
            );
    }

    /// <summary>An import's only location, if nobody named it, is the weather of the whole market.</summary>
    public static IEnumerable<ImportedColumn> WithoutLoneSite(List<ImportedColumn> columns, FileScope scope)
    {
        var sites = columns
            .Where(column => column.HasCoordinatesAsSite)
            .Select(column => column.Series.Suffix)
            .Distinct();
        if (sites.Take(2).Count() != 1)
        {
            return columns;
        }

        scope.Warn("The weather is stored without a site. To keep several places apart, name each with 'sites'.");
        return columns.Select(column =>
            column.HasCoordinatesAsSite ? column with { Series = Series.Of(column.Series.Kind) } : column
        );
    }

    /// <returns>The sender's name for each of a reply's locations, or none.</returns>
    public static IReadOnlyList<string> Named(int locations, FileScope scope)
    {
        var options = scope.Options;
        var sites =
            options.Series is { Suffix: { } one } asked && asked.IsWeather() && options.Sites.Count == 0
                ? [one]
                : options.Sites;
        if (sites.Count > 0 && sites.Count != locations)
        {
            throw scope.Refusal(
                "invalid-field",
                $"'sites' must name each of the reply's locations in its order. There are {locations}, "
                    + $"and {sites.Count} named."
            );
        }

        return sites;
    }
}
