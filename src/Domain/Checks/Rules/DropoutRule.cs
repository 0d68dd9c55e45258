namespace SpreadDesk.Domain.Checks.Rules;

/// <summary>
/// A fall to exactly zero from one hour to the next, or a rise from it: zeros that stand for missing.
/// </summary>
internal static class DropoutRule
{
    /// <summary>Of the day's peak. Sunrise and sunset are steep by nature.</summary>
    private const double LeastStep = 0.15,
        LeastSunStep = 0.4;

    /// <summary>
    /// An hour that is often below this share of its day's peak is dawn or dusk, and may well be zero.
    /// </summary>
    private const double DuskShare = 0.3;

    public static Finding? Judge(Evidence evidence)
    {
        var canBeZero = evidence.Kind.Lowest < 0;
        if (
            canBeZero
            || !evidence.IsWhole
            || evidence.Recent.Count == 0
            || ZeroHour(evidence, evidence.Today) is not { } hour
        )
        {
            return null;
        }

        var isSizeable =
            evidence.Recent.Count(day => evidence.Today.Peak > 0.25 * day.Peak) * 2 > evidence.Recent.Count;
        return isSizeable && evidence.IsOutOfCharacter(day => ZeroHour(evidence, day) is not null)
            ? Finding.Stop(
                "dropout",
                $"is suddenly zero at {hour:00}:00, unlike the days before. Do zeros stand for values that were "
                    + "missing? Store the real ones."
            )
            : null;
    }

    private static int? ZeroHour(Evidence evidence, DayProfile day)
    {
        var least = evidence.Kind.FollowsSun ? LeastSunStep : LeastStep;
        var hours = day.Clock;
        for (var hour = 1; hour < hours.Length && day.Lowest == 0; hour++)
        {
            var zero = hours[hour] == 0 ? hour : hour - 1;
            var beyond = Math.Clamp(zero == hour ? hour + 1 : hour - 2, 0, hours.Length - 1);
            var isLull = !evidence.Kind.IsSteady && !evidence.Kind.FollowsSun && (hours[beyond] > 0 || beyond == zero);
            if (
                hours[zero] == 0
                && !isLull
                && hours[hour - 1] + hours[hour] > least * day.Peak
                && IsUsuallyHigh(evidence, zero)
            )
            {
                return zero;
            }
        }

        return null;
    }

    private static bool IsUsuallyHigh(Evidence evidence, int hour) =>
        evidence.Recent.Count(day => day.Clock[hour] > DuskShare * day.Peak) * 4
        > evidence.Recent.Count * (evidence.Kind.FollowsSun ? 3 : 1);
}
