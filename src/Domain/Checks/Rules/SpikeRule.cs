using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Checks.Rules;

/// <summary>A few values far above anything in the year, as from a lost decimal mark. Prices truly do this.</summary>
internal static class SpikeRule
{
    private const double LeastFactor = 1.5;

    public static Finding? Judge(Evidence evidence)
    {
        if (evidence.Kind.Leeway is not { } leeway || evidence.Series == Series.Price)
        {
            return null;
        }

        var limit = evidence.Today.Peak / (LeastFactor * leeway.Record);
        if (
            evidence.Recent.Count(day => day.Peak > limit) > 2
            || evidence.Recent.Count(day => day.Peak > 0) < Evidence.FewestDays
        )
        {
            return null;
        }

        var record = evidence.Year.Select(day => day.Peak).OrderDescending().ElementAt(2);
        var isAlone =
            evidence.Today.Curve.Stored.ToArray().Count(value => Math.Abs(value) > limit) * 8
            <= evidence.Today.Curve.Stored.Length;
        return record < limit && isAlone
            ? Finding.Stop(
                "spike",
                $"leaps to {evidence.Amount(evidence.Today.Peak)}, where its highest days reached "
                    + $"{evidence.Amount(record)}. Was a decimal mark lost, or a digit added? Correct that value."
            )
            : null;
    }
}
