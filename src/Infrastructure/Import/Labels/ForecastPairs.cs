using SpreadDesk.Domain;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Infrastructure.Import.Labels;

/// <summary>
/// Grid operators publish "Total Load" beside "Day-ahead forecast": the column that names the series is measured, and
/// the forecast names none.
/// </summary>
internal static class ForecastPairs
{
    /// <summary>The mean of a forecast lies within this factor of the mean of what it forecasts.</summary>
    private const double LargestRatio = 1.5;

    /// <summary>Gives such forecasts their series, and marks the columns beside a forecast as actual values.</summary>
    public static void Mark(Dictionary<Candidate, Label> labels, FileScope scope)
    {
        foreach (
            var stack in labels
                .Keys.Where(candidate => candidate.Numbers > 0 || labels[candidate].Series is not null)
                .GroupBy(candidate => candidate.Key.Zone)
                .ToArray()
        )
        {
            var named = stack.Where(candidate => labels[candidate].Series is not null).ToArray();
            foreach (
                var forecast in stack.Where(candidate =>
                    labels[candidate].Series is null && IsForecast(labels[candidate])
                )
            )
            {
                labels[forecast] = labels[forecast] with { Series = SeriesOf(forecast, named, labels, scope) };
            }

            MarkActuals([.. stack], labels);
            WarnOfRivals([.. stack], labels, scope);
        }
    }

    /// <summary>An intraday or week-ahead forecast is of no use, but shows as well what its neighbour is.</summary>
    private static bool IsForecast(Label label) =>
        label
            is
        {
            Vintage: >= Vintage.Forecast,
            Objection: null or Vocabulary.Intraday or Vocabulary.LaterRevision or Vocabulary.FurtherAhead
        };

    private static bool IsPlainPower(Label label) =>
        label is { Vintage: Vintage.Unstated, Objection: null } && label.Series?.IsPower() == true;

    private static Series? SeriesOf(
        Candidate forecast,
        Candidate[] named,
        Dictionary<Candidate, Label> labels,
        FileScope scope
    )
    {
        bool IsAlike(Candidate other) => AreAlike(other, forecast);
        Series?[] SeriesAmong(IEnumerable<Candidate> candidates) =>
            [.. candidates.Select(candidate => labels[candidate].Series).Distinct()];

        // "Day-ahead" alone, beside a load of another size, is the price.
        var saysForecast = new Words($"{forecast.Heading} {forecast.Key.Text}").Has(Vocabulary.Forecast);
        var fitting =
            saysForecast && labels[forecast].Objection is null && SeriesAmong(named) is [var only]
                ? [only]
                : SeriesAmong(named.Where(IsAlike));
        var namesOther = labels[forecast] is { Objection: null, UnknownWords.Count: > 0 };
        if (fitting is [{ } series] && !namesOther)
        {
            return series.IsPower() ? series : null;
        }

        if (
            saysForecast
            && named.FirstOrDefault(other => IsPlainPower(labels[other]) && (!namesOther || IsAlike(other)))
                is { } plain
        )
        {
            scope.Warn(
                $"Nothing shows what {Wording.Quote(forecast.Name)} is a forecast of, so a column such as "
                    + $"{Wording.Quote(plain.Name)} may hold measured values. If so, name the forecast in 'columns'."
            );
        }

        return null;
    }

    private static bool AreAlike(Candidate a, Candidate b) =>
        a.SumOfSizes / a.Numbers / (b.SumOfSizes / b.Numbers) is > 1 / LargestRatio and < LargestRatio;

    /// <summary>Beside "Load", a column such as "Load D-1" may be its forecast in words that are not known.</summary>
    private static void WarnOfRivals(Candidate[] stack, Dictionary<Candidate, Label> labels, FileScope scope)
    {
        var unclear = Array.FindAll(stack, candidate =>
            labels[candidate] is { Vintage: Vintage.Unstated, Objection: null or Vocabulary.OtherQuantity } label
            && label.UnknownWords.Count > 0
        );
        foreach (var plain in stack.Except(unclear).Where(candidate => IsPlainPower(labels[candidate])))
        {
            var (series, zone) = (labels[plain].Series, labels[plain].Zone);
            if (
                Array.Find(unclear, other =>
                    labels[other].Series == series && labels[other].Zone == zone && AreAlike(other, plain)
                ) is
                { } rival
            )
            {
                scope.Warn(
                    $"{Wording.Quote(plain.Name)} may hold measured values. If {Wording.Quote(rival.Name)} is the "
                        + "forecast, name it in 'columns'."
                );
            }
        }
    }

    private static void MarkActuals(Candidate[] stack, Dictionary<Candidate, Label> labels)
    {
        var forecast = stack
            .Where(candidate => candidate.Numbers > 0 && IsForecast(labels[candidate]))
            .Select(candidate => (labels[candidate].Series?.Whole(), labels[candidate].Zone))
            .ToHashSet();
        var plain = stack
            .Where(candidate => IsPlainPower(labels[candidate]))
            .ToLookup(candidate => forecast.Contains((labels[candidate].Series?.Whole(), labels[candidate].Zone)));
        foreach (var measured in plain[true])
        {
            labels[measured] = labels[measured] with { Vintage = Vintage.Actual };
        }

        if (plain[true].FirstOrDefault() is { } example)
        {
            foreach (var alone in plain[false])
            {
                labels[alone] = labels[alone] with { MeasuredNeighbour = example.Name };
            }
        }
    }
}
