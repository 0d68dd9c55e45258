using SpreadDesk.Domain;

namespace SpreadDesk.Infrastructure.Import.Labels;

/// <summary>Of the columns that could be one series, takes the best by zone, heading and vintage.</summary>
internal sealed class ColumnRanking(FileScope scope)
{
    public const string OtherZoneAdvice = "Import it into that market, or give 'zone' to take it all the same.";

    public Choice[] Best(Choice[] rivals)
    {
        var series = rivals[0].Series;
        var byZone = rivals.Any(rival => rival.Label.Zone is not null);
        Choice[] fitting = [.. rivals.Where(rival => scope.Passes(rival.Candidate, ZoneObjection(rival, byZone)))];
        Choice[] earlier = [.. fitting.Where(rival => Fit(rival) == ZoneFit.Predecessor)];

        // Germany's forecasts stand for DE-LU's where they have fewer gaps, as in Open Power System Data.
        int Filled(ZoneFit fit) => fitting.Where(rival => Fit(rival) == fit).Sum(rival => rival.Candidate.Filled);
        var favoured =
            !scope.Zones.IsAsked && Filled(ZoneFit.Country) > Filled(ZoneFit.Own) ? ZoneFit.Country : ZoneFit.Own;
        (bool, ZoneFit, bool, bool, Vintage) Rank(Choice rival) =>
            (
                Fit(rival) == favoured,
                Fit(rival),
                rival.Candidate.Key.IsBiddingZone,
                rival.Label.UnknownWords.Count == 0,
                rival.Label.Vintage
            );
        if (fitting.Except(earlier).OrderByDescending(Rank).ToArray() is not ([var best, ..] and var ranked))
        {
            return earlier;
        }

        Choice[] equals = [.. ranked.Where(rival => Rank(rival) == Rank(best))];
        if (
            equals
                .GroupBy(rival => rival.Candidate.Table)
                .Any(table => table.DistinctBy(rival => rival.Candidate.Column).Count() > 1)
        )
        {
            var choose =
                $"{Wording.List(equals.Take(6).Select(rival => Wording.Quote(rival.Candidate.Name)))} could each be "
                + $"{series.Name()}. Choose with 'columns', by heading or number: "
                + $"columns={series.Name()}:{best.Candidate.Column + 1}.";
            return series.IsWeather()
                ? [.. ranked.Where(rival => scope.Passes(rival.Candidate, choose))]
                : throw scope.Refusal("ambiguous-column", choose);
        }

        foreach (var rival in ranked[equals.Length..])
        {
            var why = Fit(rival) > Fit(best) ? ", as it has fewer gaps" : "";
            scope.Ignore(
                rival.Candidate.Name,
                $"{Wording.Quote(best.Candidate.Name)} is taken as {series.Name()} instead{why}."
            );
        }

        return [.. earlier, .. equals];
    }

    private ZoneFit Fit(Choice choice) => scope.Zones.Fit(choice.Label.Zone, choice.Series);

    private string? ZoneObjection(Choice choice, bool othersHaveZones) =>
        choice.Label switch
        {
            { Zone: { } zone } when Fit(choice) == ZoneFit.Foreign =>
                $"It is for {Wording.Quote(zone)}, not {scope.Zones.Wanted}. {OtherZoneAdvice}",
            { Zone: null, UnknownWords.Count: > 0 } when othersHaveZones =>
                "It seems to be for a zone that is not known. If it is the market's, name it in 'columns'.",
            _ => null,
        };

    /// <summary>Warns of what was assumed in taking a column.</summary>
    public void Remark(Choice choice)
    {
        var taken = $"{Wording.Quote(choice.Candidate.Name)} is taken as {choice.Series.Name()}";
        if (choice.Label.UnknownWords.Count > 0 && choice.Label.Series is not null)
        {
            scope.Warn(
                $"{taken}, although {Wording.Quote(string.Join(' ', choice.Label.UnknownWords))} in its heading is not "
                    + "understood."
            );
        }

        if (choice.Label.MeasuredNeighbour is { } measured)
        {
            scope.Warn($"{taken}, but may hold measured values, as {Wording.Quote(measured)} does.");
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
