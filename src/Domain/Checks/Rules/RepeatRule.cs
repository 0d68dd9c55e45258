using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Checks.Rules;

/// <summary>An earlier day's values again, hour for hour: a stale file, or the wrong date.</summary>
internal static class RepeatRule
{
    /// <summary>Curves with fewer different values than this can be equal by chance.</summary>
    private const int FewestValues = 6;

    public static Finding? Judge(Evidence evidence)
    {
        return evidence.IsWhole && Original(evidence) is { } original ? Judge(evidence, original) : null;
    }

    public static bool HasDetail(DayProfile day) => day.Clock.ToArray().Distinct().Count() >= FewestValues;

    /// <summary>But for rounding, and for the hour that a clock change adds or skips.</summary>
    public static bool AreEqual(DayProfile a, DayProfile b)
    {
        var spare = a.Day.HourCount == b.Day.HourCount ? 0 : 1;
        var tolerance = 1e-9 * a.Peak;
        for (var step = 0; step < 24; step++)
        {
            var hour = (12 + step) % 24; // Noon first, since solar is equal on all nights.
            if (Math.Abs(a.Clock[hour] - b.Clock[hour]) > tolerance && --spare < 0)
            {
                return false;
            }
        }

        return true;
    }

    private static Finding? Judge(Evidence evidence, DayProfile original)
    {
        var year = evidence.Year;
        bool IsRepeat(DayProfile day) => year.Any(other => other.Day.Date < day.Day.Date && AreEqual(day, other));
        if (!HasDetail(evidence.Today) || !evidence.IsOutOfCharacter(IsRepeat))
        {
            return null;
        }

        // Some grid operators publish a day's load or solar twice now and then. Like days have much the same of both.
        var isKnownOfSource =
            (
                evidence.Series == Series.Solar
                || (evidence.Series == Series.Load && original.Day.IsOffDay == evidence.Today.Day.IsOffDay)
            )
            && !IsRepeat(year[0])
            && year.Zip(year.Skip(1)).Any(pair => AreEqual(pair.First, pair.Second) && HasDetail(pair.First));
        return new Finding(
            "repeated",
            isKnownOfSource ? Severity.Note : Severity.Stop,
            $"is the same as for {original.Day.Date.Iso()}, hour for hour. Was an old file sent again, or the wrong "
                + "date? Store this day's own values."
        );
    }

    private static DayProfile? Original(Evidence evidence)
    {
        var noons = evidence.Today.IsFlat ? [] : evidence.YearNoons;
        var noon = (float)evidence.Today.Clock[12];
        for (var from = 0; noons[from..].IndexOf(noon) is >= 0 and var found; from += found + 1)
        {
            if (AreEqual(evidence.Today, evidence.Year[from + found]))
            {
                return evidence.Year[from + found];
            }
        }

        return null;
    }
}
