using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Checks.Rules;

/// <summary>Solar output or irradiance that is not gathered around noon.</summary>
internal static class NightRule
{
    /// <summary>Under the midnight sun it is still about 0.5; wind and load have about 0.1.</summary>
    private const double LeastConcentration = 0.4;

    public static Finding? Judge(Evidence evidence)
    {
        if (!evidence.Kind.FollowsSun || !evidence.IsWhole || !IsLitAtNight(evidence.Today))
        {
            return null;
        }

        return evidence.Year.Count(IsLitAtNight) * 2 > evidence.Year.Count(day => day.Peak > 0)
            ? null
            : Finding.Stop(
                "night-output",
                $"is {evidence.Amount(Math.Max(evidence.Today.Clock[0], evidence.Today.Clock[^1]))} around midnight "
                    + $"and {evidence.Amount(evidence.Today.Clock[12])} at noon, so it does not follow the sun. Is it "
                    + "another series, or on another clock? Store the right values."
            );
    }

    /// <summary>The market's clock puts solar noon within a few hours of 12:30 anywhere on Earth.</summary>
    public static bool IsLitAtNight(DayProfile day) =>
        day.Peak > 0
        && (
            day.Daylight.Concentration < LeastConcentration
            || Math.Abs(
                day.Daylight.HoursAfter(12.5 - (day.Day.Slots(Resolution.Hour)[12].Start.Offset.Seconds / 3600.0))
            ) > 5
        );
}
