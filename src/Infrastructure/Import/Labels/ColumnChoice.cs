using SpreadDesk.Domain;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Infrastructure.Import.Labels;

/// <summary>
/// Picks, for each series, the market's own day-ahead column. Every other column is reported with the reason.
/// </summary>
internal sealed class ColumnChoice(FileScope scope, TableHints hints)
{
    public const string Empty = "It has no values.";
    public const string Unnamed = "Its heading names no series. If it is one, give 'series' or 'columns'.";

    private readonly ColumnMeaning meaning = new(scope, hints);
    private readonly ColumnRanking ranking = new(scope);

    public List<Choice> Choose(IReadOnlyList<Candidate> candidates)
    {
        var mapped = candidates.SelectMany(Mapped).ToList();
        var others = candidates
            .Except(mapped.Select(choice => choice.Candidate))
            .ToDictionary(candidate => candidate, meaning.Stated);
        ForecastPairs.Mark(others, scope);
        var usable = mapped
            .Concat(Recognise(others, hasMapped: mapped.Count > 0))
            .Where(choice => scope.Passes(choice.Candidate, Objection(choice)))
            .ToArray();
        scope.Zones.Meet(
            [
                .. usable.SelectMany(choice =>
                    choice.Label.Zone is { } zone ? [(zone, choice.Series)] : Array.Empty<(string, Series)>()
                ),
            ],
            scope
        );
        var chosen = usable.GroupBy(choice => choice.Series).SelectMany(rivals => ranking.Best([.. rivals])).ToList();
        if (
            chosen.Any(choice => choice.Series == Series.Wind)
            && chosen.Where(choice => choice.Series.IsWindPart()).ToArray() is [var part]
        )
        {
            // Stored alone, a part would stand in for the whole wherever the total has a gap.
            scope.Ignore(part.Candidate.Name, "The table also has the total of wind.");
            chosen.Remove(part);
        }

        chosen.ForEach(ranking.Remark);
        var passedOver = others
            .Where(column => column.Key.Filled > 0)
            .Select(column => column.Value.Series)
            .OfType<Series>()
            .Where(series => !chosen.Exists(choice => choice.Series.Whole() == series.Whole()))
            .Select(series => series.Whole().Name())
            .Distinct()
            .ToArray();
        if (passedOver.Length > 0 && scope.Options.Series is null)
        {
            scope.Warn(
                $"No {Wording.List(passedOver, "or")} is taken, although some columns name that. 'ignored' says why."
            );
        }

        return chosen;
    }

    private IEnumerable<Choice> Mapped(Candidate candidate)
    {
        foreach (var (series, column) in scope.Options.Columns.Values)
        {
            var wholly = column.Equals(candidate.Name, StringComparison.OrdinalIgnoreCase);
            if (wholly || ColumnMapping.Names(column, candidate.Heading, candidate.Column))
            {
                // The sender's word overrides the heading, but the rows' own keys still tell one stack from another.
                scope.Findings.Mapped.Add(series);
                var stated = meaning.Stated(candidate);
                stated = meaning.Complete(
                    series.IsWeather()
                        ? stated with
                        {
                            Unit = WeatherHeadings.UnitIn($"{candidate.Heading} {candidate.Context}", series.Kind),
                        }
                        : stated,
                    series
                );
                var keys = Label.OfHeading(wholly ? "" : candidate.Key.Text);
                var label = keys with
                {
                    Zone = wholly ? null : candidate.Key.Zone,
                    Unit = stated.Unit,
                    UnknownWords = [],
                };
                if (
                    !series.IsCustom()
                    && ReasonAgainst(stated, series) is { } reason
                    && ReasonAgainst(label, series) is null
                )
                {
                    scope.Warn(
                        $"{Wording.Quote(candidate.Name)} is taken as {series.Name()} because 'columns' says so. "
                            + reason
                    );
                }

                yield return new Choice(candidate, series, label, IsMapped: true);
            }
        }
    }

    private IEnumerable<Choice> Recognise(Dictionary<Candidate, Label> labels, bool hasMapped)
    {
        var namesNone = !hasMapped && labels.Values.All(label => label.Series is null);
        var isOnlyColumn =
            labels
                .Keys.Where(candidate => candidate.Numbers > 0)
                .DistinctBy(candidate =>
                    (
                        candidate.Column,
                        labels[candidate].Vintage,
                        labels[candidate].Objection,
                        string.Join(' ', labels[candidate].UnknownWords)
                    )
                )
                .Count() == 1;
        foreach (var (candidate, label) in labels)
        {
            var series =
                label.Series is { Suffix: null } plain && scope.Options.Series?.Kind == plain.Kind
                    ? scope.Options.Series
                    : label.Series;
            if (
                isOnlyColumn
                && candidate.Numbers > 0
                && scope.Options.Series is { } custom
                && custom.IsCustom()
                && series?.IsCustom() != true
            )
            {
                // A custom series may be anything, so nothing that the heading says counts against it.
                yield return new Choice(candidate, custom, WeatherHeadings.Custom(custom) with { Zone = label.Zone });
                continue;
            }

            if (namesNone && candidate.Numbers > 0 && label.IsGeneric && label.Vintage != Vintage.Actual)
            {
                series = meaning.Unnamed()
                    ?? throw scope.Refusal(
                        "ambiguous-series",
                        $"Nothing says which series {Wording.Quote(candidate.Name)} is. Give 'series', "
                            + "or the name that the file was downloaded under as 'fileName'."
                    );
            }
            else if (namesNone && candidate.Numbers > 0 && isOnlyColumn)
            {
                series = scope.Options.Series;
            }

            if (series is not { } known)
            {
                scope.Ignore(
                    candidate.Name,
                    candidate.Filled == 0 ? Empty : ReasonAgainst(label, Series.Load) ?? Unnamed
                );
            }
            else if (
                label.UnknownWords.Count > 0
                && (known.IsWeather() || !label.Unit.IsStated)
                && !isOnlyColumn
                && ReasonAgainst(label, known) is null
            )
            {
                scope.Ignore(
                    candidate.Name,
                    known.IsWeather()
                        ? "Its heading has other words. If they are a site, name it in 'columns' as "
                            + $"{known.Kind.Name}.SITE."
                        : $"It may not be {known.Name()}, as its heading has other words and no unit. "
                            + "If it is, name it in 'columns'."
                );
            }
            else
            {
                yield return new Choice(candidate, known, meaning.Complete(label, known));
            }
        }
    }

    private static string? ReasonAgainst(Label label, Series series) =>
        label.Objection
        ?? (
            (series.IsPower() || series.IsWeather()) && label.Vintage == Vintage.Actual
                ? "It holds actual values, not the day-ahead forecast."
                : null
        );

    private string? Objection(Choice choice)
    {
        var (candidate, series, label, isMapped) = choice;
        var objection = ReasonAgainst(label, series)
            ?? label.Unit.Objection(series, scope.Market)
            ?? (candidate.Filled == 0 ? Empty : null);
        if (objection is not null || isMapped)
        {
            return objection;
        }

        // Weather often comes along in a table that is sent for its prices, and must not stop those.
        if (series.IsWeather() && series.Suffix is null && candidate.Numbers < candidate.Filled)
        {
            return "Some of its cells are not numbers. Name it in 'columns' to see which.";
        }

        return scope.Options.Series is { } asked && !scope.Options.Takes(series)
                ? $"It is {series.Name()}, and 'series' asks for {asked.Name()}."
            : scope.Options.Columns.Values.ContainsKey(series) ? $"'columns' takes {series.Name()} from another column."
            : series.IsPower() && label.Vintage == Vintage.Unstated
                ? throw scope.Refusal(
                    "ambiguous-series",
                    $"Nothing says whether {Wording.Quote(candidate.Name)} is the day-ahead forecast or actual values, "
                        + $"and {hints.Publisher.Name} writes both alike. "
                        + "Give the name that the file was downloaded under as 'fileName', or "
                        + $"'series={series.Name()}' if it is the forecast."
                )
            : null;
    }
}
