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

    public List<Choice> Choose(IReadOnlyList<Offer> offers)
    {
        var mapped = offers.SelectMany(Mapped).ToList();
        var others = offers.Except(mapped.Select(choice => choice.Offer)).ToDictionary(offer => offer, meaning.Stated);
        var usable = mapped
            .Concat(Recognise(others, hasMapped: mapped.Count > 0))
            .Where(choice => Passes(choice.Offer, Objection(choice)))
            .ToArray();
        scope.Zones.Meet(
            [
                .. usable.SelectMany(choice =>
                    choice.Label.Zone is { } zone ? [(zone, choice.Series)] : Array.Empty<(string, Series)>()
                ),
            ],
            scope
        );
        var chosen = usable.GroupBy(choice => choice.Series).SelectMany(rivals => Best([.. rivals])).ToList();
        if (
            chosen.Any(choice => choice.Series == Series.Wind)
            && chosen.Where(choice => choice.Series.IsWindPart()).ToArray() is [var part]
        )
        {
            // Stored alone, a part would stand in for the whole wherever the total has a gap.
            scope.Ignore(part.Offer.Name, "The table also has the total of wind.");
            chosen.Remove(part);
        }

        chosen.ForEach(Remark);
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

    private IEnumerable<Choice> Mapped(Offer offer)
    {
        foreach (var (series, column) in scope.Options.Columns.Values)
        {
            var wholly = column.Equals(offer.Name, StringComparison.OrdinalIgnoreCase);
            if (wholly || ColumnMapping.Names(column, offer.Heading, offer.Column))
            {
                // The sender's word overrides the heading, but the rows' own keys still tell one stack from another.
                scope.Findings.Mapped.Add(series);
                var stated = meaning.Complete(meaning.Stated(offer), series);
                var keys = Label.OfHeading(wholly ? "" : offer.Key.Text);
                var label = keys with { Zone = wholly ? null : offer.Key.Zone, Unit = stated.Unit, Strange = [] };
                if (Doubt(stated, series) is { } doubt && Doubt(label, series) is null)
                {
                    scope.Warn(
                        $"{Wording.Quote(offer.Name)} is taken as {series.Name()} because 'columns' says so. {doubt}"
                    );
                }

                yield return new Choice(offer, series, label, IsMapped: true);
            }
        }
    }

    private IEnumerable<Choice> Recognise(Dictionary<Offer, Label> labels, bool hasMapped)
    {
        var namesNone = !hasMapped && labels.Values.All(label => label.Series is null);
        var isOnlyColumn =
            labels.Keys.Where(offer => offer.Numbers > 0).DistinctBy(offer => (offer.Column, offer.Key.Text)).Count()
            == 1;
        foreach (var (offer, label) in labels)
        {
            var series = label.Series;
            if (namesNone && offer.Numbers > 0 && label.IsGeneric && label.Vintage != Vintage.Actual)
            {
                series = meaning.Unnamed()
                    ?? throw scope.Refusal(
                        "ambiguous-series",
                        $"Nothing says which series {Wording.Quote(offer.Name)} is. Give 'series', "
                            + "or the name that the file was downloaded under as 'fileName'."
                    );
            }
            else if (namesNone && offer.Numbers > 0 && isOnlyColumn)
            {
                series = scope.Options.Series;
            }

            if (series is not { } known)
            {
                scope.Ignore(offer.Name, offer.Filled == 0 ? Empty : Doubt(label, Series.Load) ?? Unnamed);
            }
            else if (label.Strange.Count > 0 && !label.Unit.IsStated && !isOnlyColumn && Doubt(label, known) is null)
            {
                scope.Ignore(
                    offer.Name,
                    $"It may not be {known.Name()}, as its heading has other words and no unit. "
                        + "If it is, name it in 'columns'."
                );
            }
            else
            {
                yield return new Choice(offer, known, meaning.Complete(label, known));
            }
        }
    }

    private static string? Doubt(Label label, Series series) =>
        label.Objection
        ?? (
            series.IsPower() && label.Vintage == Vintage.Actual
                ? "It holds actual values, not the day-ahead forecast."
                : null
        );

    private string? Objection(Choice choice)
    {
        var (offer, series, label, isMapped) = choice;
        var objection = Doubt(label, series)
            ?? label.Unit.Objection(series, scope.Market)
            ?? (offer.Filled == 0 ? Empty : null);
        if (objection is not null || isMapped)
        {
            return objection;
        }

        return scope.Options.Series is { } asked && asked != series && asked != series.Whole()
                ? $"It is {series.Name()}, and 'series' asks for {asked.Name()}."
            : scope.Options.Columns.Values.ContainsKey(series) ? $"'columns' takes {series.Name()} from another column."
            : series.IsPower() && label.Vintage == Vintage.Unstated
                ? throw scope.Refusal(
                    "ambiguous-series",
                    $"Nothing says whether {Wording.Quote(offer.Name)} is the day-ahead forecast or actual values, "
                        + $"and {hints.Source.Name} writes both alike. "
                        + "Give the name that the file was downloaded under as 'fileName', or "
                        + $"'series={series.Name()}' if it is the forecast."
                )
            : null;
    }

    private Choice[] Best(Choice[] rivals)
    {
        var series = rivals[0].Series;
        var byZone = rivals.Any(rival => rival.Label.Zone is not null);
        Choice[] fitting = [.. rivals.Where(rival => Passes(rival.Offer, ZoneObjection(rival, byZone)))];
        Choice[] earlier = [.. fitting.Where(rival => Fit(rival) == ZoneFit.Predecessor)];

        // Germany's forecasts stand for DE-LU's where they have fewer gaps, as in Open Power System Data.
        int Filled(ZoneFit fit) => fitting.Where(rival => Fit(rival) == fit).Sum(rival => rival.Offer.Filled);
        var favoured =
            !scope.Zones.IsAsked && Filled(ZoneFit.Country) > Filled(ZoneFit.Own) ? ZoneFit.Country : ZoneFit.Own;
        (bool, ZoneFit, bool, Vintage) Rank(Choice rival) =>
            (Fit(rival) == favoured, Fit(rival), rival.Label.Strange.Count == 0, rival.Label.Vintage);
        if (fitting.Except(earlier).OrderByDescending(Rank).ToArray() is not ([var best, ..] and var ranked))
        {
            return earlier;
        }

        Choice[] equals = [.. ranked.Where(rival => Rank(rival) == Rank(best))];
        if (equals.DistinctBy(rival => rival.Offer.Column).Count() > 1)
        {
            throw scope.Refusal(
                "ambiguous-column",
                $"{Wording.List(equals.Take(6).Select(rival => Wording.Quote(rival.Offer.Name)))} could each be "
                    + $"{series.Name()}. "
                    + $"Choose with 'columns', by heading or number: columns={series.Name()}:{best.Offer.Column + 1}."
            );
        }

        foreach (var rival in ranked[equals.Length..])
        {
            var why = Fit(rival) > Fit(best) ? ", as it has fewer gaps" : "";
            scope.Ignore(
                rival.Offer.Name,
                $"{Wording.Quote(best.Offer.Name)} is taken as {series.Name()} instead{why}."
            );
        }

        return [.. earlier, .. equals];
    }

    private ZoneFit Fit(Choice choice) => scope.Zones.Fit(choice.Label.Zone, choice.Series);

    private string? ZoneObjection(Choice choice, bool othersHaveZones) =>
        choice.Label switch
        {
            { Zone: { } zone } when Fit(choice) == ZoneFit.Foreign =>
                $"It is for {Wording.Quote(zone)}, not {scope.Zones.Wanted}. "
                    + "Import it into that market, or give 'zone' to take it all the same.",
            { Zone: null, Strange.Count: > 0 } when othersHaveZones =>
                "It seems to be for a zone that is not known. If it is the market's, name it in 'columns'.",
            _ => null,
        };

    private bool Passes(Offer offer, string? objection)
    {
        if (objection is not null)
        {
            scope.Ignore(offer.Name, objection);
        }

        return objection is null;
    }

    private void Remark(Choice choice)
    {
        var taken = $"{Wording.Quote(choice.Offer.Name)} is taken as {choice.Series.Name()}";
        if (choice.Label.Strange.Count > 0 && choice.Label.Series is not null)
        {
            scope.Warn(
                $"{taken}, although {Wording.Quote(string.Join(' ', choice.Label.Strange))} in its heading is not "
                    + "understood."
            );
        }

        if (Fit(choice) == ZoneFit.Predecessor)
        {
            scope.Warn(
                $"{taken}: {scope.Zones.Wanted} was part of {ZoneNames.FormerGermanZone}, with one price, until "
                    + "2018-09-30."
            );
        }
        else if (Fit(choice) == ZoneFit.Country && choice.Series.IsPower())
        {
            scope.Warn(
                $"{taken}. It is for {choice.Label.Zone}, which is not quite the same area as {scope.Zones.Wanted}."
            );
        }
    }
}
