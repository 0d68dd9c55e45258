using SpreadDesk.Domain.Checks.Rules;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Checks;

/// <summary>
/// Runs the rules on one day. No series is judged by a price, so the day's own prices change no other check.
/// </summary>
internal static class DayChecks
{
    /// <summary>
    /// Wind or solar that never reaches this share of the load is mostly rounding, and moves no price.
    /// </summary>
    private const double NegligibleShare = 0.025;

    /// <summary>
    /// A series gets its first stop, or else its first note, so the rules that explain most come first.
    /// </summary>
    private static readonly Func<Evidence, Finding?>[] Rules =
    [
        SwapRule.Judge,
        UnitRule.Judge,
        RangeRule.Judge,
        FlatRule.Judge,
        RepeatRule.Judge,
        CopyRule.Judge,
        NightRule.Judge,
        CentsRule.Judge,
        LevelRule.Judge,
        SpikeRule.Judge,
        DropoutRule.Judge,
        SunShiftRule.Judge,
        ShapeRule.Judge,
        StepRule.Judge,
        AuctionLimitRule.Judge,
    ];

    public static InputCheck[] Of(ProfiledDays days, int index)
    {
        var day = days[index];
        var checks = new List<InputCheck>();
        foreach (var series in day.Day.IsTradable ? day.Present : [])
        {
            var isCovered = checks.Exists(check => check.Series == series.Whole() && check.Severity == Severity.Stop);
            if (series.IsWindPart() && (isCovered || !IsSumOfParts(day)))
            {
                continue;
            }

            var evidence = new Evidence(days, index, series);
            if (Judge(evidence) is { } finding)
            {
                var severity =
                    finding.Code is not ("negative" or "swapped" or "repeated")
                    && (IsNegligible(evidence) || IsCrossingZero(evidence))
                        ? Severity.Note
                        : finding.Severity;
                var detail = $"'{series}' for {day.Date.Iso()} {finding.Problem}";
                checks.Add(new InputCheck(day.Day.Market.Id, day.Date, series, finding.Code, severity, detail));
            }
        }

        return [.. checks];
    }

    private static Finding? Judge(Evidence evidence)
    {
        Finding? note = null;
        foreach (var rule in Rules)
        {
            var finding = rule(evidence);
            if (finding?.Severity == Severity.Stop)
            {
                return finding;
            }

            note ??= finding;
        }

        return note;
    }

    /// <summary>Parts that a total has replaced are not used, and so not judged.</summary>
    private static bool IsSumOfParts(MarketDay day) =>
        Math.Max(day[Series.WindOnshore].Version, day[Series.WindOffshore].Version) >= day[Series.Wind].Version;

    /// <summary>One number a day that has either sign, such as a net position, can be any amount near zero.</summary>
    private static bool IsCrossingZero(Evidence evidence) =>
        evidence.Series.IsCustom()
        && evidence.Today.IsFlat
        && evidence.Recent.Any(day => day.Highest < -evidence.Today.Peak)
        && evidence.Recent.Any(day => day.Lowest > evidence.Today.Peak);

    private static bool IsNegligible(Evidence evidence) =>
        evidence.Series.IsPower()
        && evidence.Series != Series.Load
        && evidence.Recent.Count > 0
        && evidence.Beside(Series.Load) is { Recent: [_, ..] loads }
        && Math.Max(evidence.Today.Peak, Evidence.Quantile(evidence.Recent.Select(day => day.Peak), 0.75))
            < NegligibleShare * Evidence.Quantile(loads.Select(day => day.Level), 0.5)
        && evidence.Year.Count(day => day.Peak > UnitRule.Factor * evidence.Today.Peak) * 2 <= evidence.Year.Count;
}
