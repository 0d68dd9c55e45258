using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Checks.Rules;

/// <summary>One of load, wind and solar that equals another: the same column was taken twice.</summary>
internal static class CopyRule
{
    private static readonly Series[] Forecasts = [Series.Load, Series.Wind, Series.Solar];

    public static Finding? Judge(Evidence evidence)
    {
        foreach (var name in evidence.IsWhole && Forecasts.Contains(evidence.Series) ? Forecasts : [])
        {
            if (
                name != evidence.Series
                && evidence.SameDay(name) is { } twin
                && RepeatRule.AreEqual(evidence.Today, twin)
                && RepeatRule.HasDetail(twin)
                && evidence.Beside(name) is { Year: var others }
                && evidence.IsOutOfCharacter(day =>
                    others.Any(other => other.Day.Date == day.Day.Date && RepeatRule.AreEqual(day, other))
                )
            )
            {
                return Finding.Stop(
                    "copied",
                    $"is the same as '{name}', hour for hour. Was one column taken twice? Store each one's own values."
                );
            }
        }

        return null;
    }
}
