namespace SpreadDesk.Domain.Checks.Rules;

/// <summary>Values that the series cannot have, unless the market has stored it so on most days.</summary>
internal static class RangeRule
{
    /// <summary>Forecasts are sometimes net of the plants' own consumption, which is a little below zero.</summary>
    private const double ToleratedShare = 0.02;

    public static Finding? Judge(Evidence evidence)
    {
        var (kind, today) = (evidence.Kind, evidence.Today);
        if (today.Lowest >= kind.Lowest && today.Highest <= kind.Highest)
        {
            return null;
        }

        var isLow = today.Highest <= kind.Highest;
        bool IsFarOut(DayProfile day) =>
            isLow ? day.Lowest < kind.Lowest - (ToleratedShare * day.Peak) : day.Highest > kind.Highest;
        var isWhollyOut = !isLow || -today.Lowest > today.Highest;
        var isHabit =
            evidence.Year.Count(IsFarOut) * 2 > evidence.Year.Count
            || (!isWhollyOut && evidence.Recent.Count >= Evidence.FewestDays && !evidence.IsOutOfCharacter(IsFarOut));
        var severity = IsFarOut(today) && !isHabit ? Severity.Stop : Severity.Note;
        return isLow && kind.Lowest == 0
            ? new Finding(
                "negative",
                severity,
                $"has negative values, down to {evidence.Amount(today.Lowest)}. Is its sign reversed, or does a "
                    + "number stand for missing? Give it as a positive amount, and leave out what is missing."
            )
            : new Finding(
                "out-of-range",
                severity,
                $"reaches {evidence.Amount(isLow ? today.Lowest : today.Highest)}, outside the possible "
                    + $"{Finding.Rounded(kind.Lowest)} to {evidence.Amount(kind.Highest)}. Check its unit, and leave "
                    + "out any number that stands for missing."
            );
    }
}
