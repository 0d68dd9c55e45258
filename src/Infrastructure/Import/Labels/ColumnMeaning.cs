using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Infrastructure.Import.Labels;

/// <summary>
/// Settles what each column holds, from its heading, then its surroundings, then the file's name and the sender's
/// options.
/// </summary>
internal sealed class ColumnMeaning(FileScope scope, TableHints hints)
{
    /// <summary>What the table itself says of a column.</summary>
    public Label Stated(Candidate candidate)
    {
        var label = Label.OfHeading($"{ZoneNames.Expanded(candidate.Heading)}, {candidate.Key.Text}");
        if (candidate.Context.Length > 0)
        {
            // With headings in two rows, the series may be in either. Otherwise unknown words around a heading mean
            // nothing.
            label =
                label.IsGeneric || label.Series?.IsWeather() == true
                    ? Label.OfHeading($"{candidate.Heading}, {candidate.Context}, {candidate.Key.Text}")
                    : label.Within(Surroundings(candidate.Context));
        }

        var marketWords = new Words(scope.Market.Id).Rest;
        return label with
        {
            Series = candidate.Key.Site is { } site ? WeatherHeadings.AtSite(label.Series, site, scope) : label.Series,
            Zone = candidate.Key.Zone ?? label.Zone ?? hints.Zone,
            UnknownWords = [.. label.UnknownWords.Except(marketWords)],
        };
    }

    /// <summary>Adds what the file's name, its publisher and the sender say, once the series is known.</summary>
    public Label Complete(Label stated, Series series)
    {
        if (series.IsCustom() || series.IsWeather())
        {
            var unit = Fits(scope.Options.Unit, series) ?? stated.Unit;
            var isActual = stated.Vintage == Vintage.Unstated && hints.Name.Vintage == Vintage.Actual;
            return stated with { Unit = unit, Vintage = isActual ? Vintage.Actual : stated.Vintage };
        }

        var name = hints.Name;
        var label = stated with
        {
            Zone = series.IsFuel() ? null : stated.Zone ?? ZoneFromOutside(series),
            Objection = stated.Objection
                ?? (
                    stated.Vintage == Vintage.DayAhead && name.Objection != Vocabulary.OtherAuction
                        ? null
                        : FromName(name.Objection)
                ),
            Unit = Fits(scope.Options.Unit, series) ?? stated.Unit.Or(Fits(name.Unit, series) ?? Unit.Unstated),
        };
        if (series.IsFuel() && hints.Publisher.IsGenerationMix && !label.Unit.IsMoney)
        {
            return label with { Objection = label.Objection ?? Unit.StationOutput };
        }

        if (!series.IsPower() || label.Vintage != Vintage.Unstated)
        {
            return label;
        }

        var plain = hints.Publisher.PlainDrivers;
        return label with
        {
            Vintage =
                plain == Vintage.Actual ? plain
                : name.Vintage == Vintage.Actual ? name.Vintage
                : name.Vintage == Vintage.Unstated && scope.Options.Series is null ? plain
                : Vintage.Presumed,
        };
    }

    /// <summary>The series of the columns that name none.</summary>
    public Series? Unnamed() =>
        scope.Options.Series == Series.Wind && hints.Name.Series?.IsWindPart() == true
            ? hints.Name.Series
            : scope.Options.Series ?? hints.Name.Series;

    private static Label Surroundings(string context) =>
        Label.OfName(context) with
        {
            Zone = Label.OfHeading(context).Zone,
        };

    private static string? FromName(string? objection) =>
        objection is null ? null : $"{objection} The file's name or title says so.";

    private static Unit? Fits(Unit? unit, Series series) => unit?.Suits(series) == true ? unit : null;

    private string? ZoneFromOutside(Series series)
    {
        var possible = hints.Publisher.DriverZones;
        return scope.Zones.IsAsked
            ? null
            : hints.Name.Zone
                ?? (
                    series.IsPower() && possible.Count > 0 && !possible.Contains(scope.Zones.Wanted)
                        ? possible[0]
                        : null
                );
    }
}
