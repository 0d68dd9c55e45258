namespace SpreadDesk.Domain.Scheduling;

/// <summary>What a trader should know about a schedule, beyond its forecast's warnings.</summary>
internal static class ScheduleWarnings
{
    public static IEnumerable<string> Of(DayChoice choice, Dispatch dispatch, Schedule schedule) =>
        OfRisk(choice, dispatch, schedule).Concat(OfBattery(choice.Day)).Concat(OfRemainder(choice.Day, schedule));

    private static IEnumerable<string> OfRisk(DayChoice choice, Dispatch dispatch, Schedule schedule)
    {
        var strategy = choice.Strategy;
        if (strategy.Confidence is > 0 and < 0.5)
        {
            yield return $"A confidence of {strategy.Confidence.Text()} allows trades that are more likely to lose "
                + "than to profit. For a 5% risk, ask for 0.95.";
        }

        var cause = dispatch.Optimality switch
        {
            Optimality.Stopped => "The solver stopped at its limit",
            Optimality.Approximate =>
                "A limit on the day's expected shortfall or loss binds, and the search for it approximates this "
                    + "model's scenarios",
            Optimality.LocalSearch => "The day gate binds, and is met by a local search",
            Optimality.Rounded => "Whole lots were searched in the slots that the best fractional volumes use",
            _ => null,
        };
        if (cause is not null)
        {
            yield return $"{cause}. The schedule keeps every rule, but is not proven to be the best.";
        }

        if (choice.Forced.Exists && !TailLimits.Of(strategy).AreKeptBy(schedule.Risk))
        {
            yield return "The battery must buy or sell to keep its charge where it is asked to be, and no schedule was "
                + "found that does so within the limit on the day's loss. This one is no riskier than that alone.";
        }
    }

    public static IEnumerable<string> OfBattery(BatteryDay day)
    {
        var battery = day.Battery.Settings;
        if (day.MayLieBelowFloor)
        {
            var state = battery.InitialCharge < battery.MinCharge ? "starts" : "sinks by self-discharge";
            yield return $"The battery {state} below '{day.Battery.Field("minCharge")}'. It sells nothing until it is "
                + "back above that floor.";
        }

        var endsAsItStarts = day.EndMwh == day.StartMwh;
        if (
            day.LotMw is not null
            && day.EndMwh == day.Battery.CeilingMwh
            && battery.ChargeEfficiency * battery.DischargeEfficiency < 1
        )
        {
            yield return $"A battery that {(endsAsItStarts ? "starts" : "ends")} full has no room for what whole lots "
                + "leave over, so it can trade only volumes whose lots balance exactly after losses. A "
                + $"{(endsAsItStarts ? "starting" : "final")} charge one lot lower may earn much more.";
        }
    }

    private static IEnumerable<string> OfRemainder(BatteryDay day, Schedule schedule)
    {
        var endsAsItStarts = day.EndMwh == day.StartMwh;
        if (schedule.RemainderMwh > 0)
        {
            yield return $"Whole lots leave the battery {schedule.RemainderMwh.Text()} MWh above its "
                + $"{(endsAsItStarts ? "starting" : "final")} charge. That energy is paid for in the day's payoff, and "
                + "valued at nothing.";
        }
    }
}
