using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Checks.Rules;

/// <summary>
/// Solar noon moves by less than ten minutes in two weeks, so a curve centred elsewhere is on another clock.
/// </summary>
internal static class SunShiftRule
{
    private const double LeastHours = 0.7,
        ClearHour = 0.8;

    /// <summary>Times the interquartile range of the recent days' noons.</summary>
    private const double Ranges = 3;

    public static Finding? Judge(Evidence evidence)
    {
        if (!evidence.Kind.FollowsSun || !evidence.IsWhole || evidence.Today.Peak == 0)
        {
            return null;
        }

        var today = evidence.Today.Daylight;
        double Lag(DayProfile day) => today.HoursAfter(day.Daylight.NoonUtc);
        if (evidence.Recent.Count(day => day.Peak > 0 && Math.Abs(Lag(day)) > LeastHours) * 2 <= evidence.Recent.Count)
        {
            return null;
        }

        // A run of days on today's clock may be one lasting fault, and most of the year says which clock is right.
        var year = evidence.Year.Where(day => day.Peak > 0).Select(Lag).ToArray();
        var recent = year.SkipWhile(lag => Math.Abs(lag) < LeastHours / 2).Take(Evidence.RecentDays).ToArray();
        if (recent.Length < Evidence.FewestDays || Math.Abs(Evidence.Quantile(year, 0.5)) < LeastHours / 2)
        {
            return null;
        }

        var hours = Evidence.Quantile(recent, 0.5);
        var range = Evidence.Quantile(recent, 0.75) - Evidence.Quantile(recent, 0.25);
        if (Math.Abs(hours) <= Math.Max(LeastHours, Ranges * range))
        {
            return null;
        }

        // Grid operators have published weeks of solar an hour out. Such a run is stopped once, and then noted.
        var isClearHour =
            evidence.Series == Series.Solar
            && Math.Abs(hours) > ClearHour
            && Math.Abs(year[0]) > LeastHours
            && !IsDim(evidence);

        // On a dim day, a few rounded values after sunset move the lit hours, but not the output.
        var outputLag = hours - today.HoursAfter(today.OutputUtc);
        var isFar = Math.Abs(hours) > 1.5 && (!IsDim(evidence) || outputLag * Math.Sign(hours) > ClearHour);
        var severity = isFar || isClearHour ? Severity.Stop : Severity.Note;
        return new Finding("shifted", severity, Describe((int)Math.Round(hours), "against the sun"));
    }

    /// <summary>Under snow and in the dark months, a few values decide where noon seems to be.</summary>
    private static bool IsDim(Evidence evidence) =>
        evidence.Today.Peak < 0.15 * Evidence.Quantile(evidence.Year.Select(day => day.Peak), 0.9);

    /// <param name="hours">Above zero when the curve comes late.</param>
    public static string Describe(int hours, string against) =>
        $"runs about {Math.Abs(hours)} {(Math.Abs(hours) == 1 ? "hour" : "hours")} {(hours < 0 ? "early" : "late")} "
        + $"{against}. Are its times in UTC or another zone, or the ends of the hours? Store it on the market's clock.";
}
