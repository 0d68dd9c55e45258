using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Checks.Rules;

/// <summary>One value all day, in a series that moves.</summary>
internal static class FlatRule
{
    public static Finding? Judge(Evidence evidence)
    {
        var today = evidence.Today;
        if (!today.IsFlat || (!evidence.IsWhole && today.Peak > 0) || evidence.Kind.FollowsSun && !evidence.IsWhole)
        {
            return null;
        }

        if (today.Peak == 0)
        {
            return evidence.IsOutOfCharacter(day => day.Peak == 0)
                ? new Finding(
                    "all-zero",
                    IsDarkSeason(evidence) || HasPrecedent(evidence) ? Severity.Note : Severity.Stop,
                    "is zero all day, unlike the days before. Do zeros stand for values that were missing? "
                        + "Store the real ones."
                )
                : null;
        }

        return !evidence.Series.IsFuel() && evidence.IsOutOfCharacter(day => day.IsFlat)
            ? new Finding(
                "flat",
                HasPrecedent(evidence) ? Severity.Note : Severity.Stop,
                $"is {evidence.Amount(today.Highest)} in every slot, unlike the days before. Is it a placeholder, or "
                    + "a daily mean? Store the value of each slot."
            )
            : null;
    }

    /// <summary>Hydro zones have spells of one price, and a desk's own series may stand still now and then.</summary>
    private static bool HasPrecedent(Evidence evidence) =>
        (evidence.Series == Series.Price || evidence.Series.IsCustom())
        && evidence.Year.SkipWhile(day => day.IsFlat).Count(IsNearlyFlat) >= 3;

    private static bool IsNearlyFlat(DayProfile day) => day.Highest - day.Lowest <= 0.03 * day.Peak;

    /// <summary>In the far north, the last days with any sun had a small share of the year's best.</summary>
    private static bool IsDarkSeason(Evidence evidence) =>
        evidence.Kind.FollowsSun
        && Evidence.Quantile(
            evidence.Year.Select(day => day.Peak).Where(peak => peak > 0).Take(Evidence.FewestDays),
            0.5
        )
            < 0.075 * Evidence.Quantile(evidence.Year.Select(day => day.Peak), 0.9);
}
