using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Checks.Rules;

/// <summary>Solar that shines at night, while wind or load follows the sun.</summary>
internal static class SwapRule
{
    private static readonly Series[] Others = [Series.Wind, Series.Load];

    public static Finding? Judge(Evidence evidence)
    {
        var isSolar = evidence.Series == Series.Solar;
        if (
            !(isSolar || Others.Contains(evidence.Series))
            || evidence.SameDay(Series.Solar) is not { } sun
            || !NightRule.IsLitAtNight(sun)
            || Others.FirstOrDefault(series => FollowsSun(evidence.SameDay(series))) is not { } other
            || (!isSolar && evidence.Series != other)
            || evidence.Beside(Series.Solar) is not { } solar
            || NightRule.Judge(solar) is null
        )
        {
            return null;
        }

        return Finding.Stop(
            "swapped",
            $"looks swapped with '{(isSolar ? other : Series.Solar)}': solar runs through the night, and {other} "
                + "follows the sun. Store the two the other way round."
        );
    }

    private static bool FollowsSun(DayProfile? day) => day is { Peak: > 0 } && !NightRule.IsLitAtNight(day);
}
