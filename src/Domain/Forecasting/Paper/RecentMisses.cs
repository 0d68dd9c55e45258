namespace SpreadDesk.Domain.Forecasting.Paper;

/// <summary>
/// A window of years follows a change of regime slowly, and its densities are then too narrow or off centre.
/// That shows in how often the last weeks' spreads fall outside their own fitted 5% and 95% quantiles.
/// </summary>
internal static class RecentMisses
{
    private const int Days = FitPlan.FewestDays;

    /// <summary>A dozen of the spreads stand for all.</summary>
    private const int Stride = 23;

    /// <summary>Twice what is promised.</summary>
    private const double TooMany = 0.2;

    public static double Share(ClockHistory history, Specification specification, DailyFit fit)
    {
        var design = history.NewSpreadDesign();
        var pits = new List<double>();
        for (var spread = Stride / 2; spread < fit.Spreads.Length; spread += Stride)
        {
            history.LoadSpread(ClockHistory.Pairs[spread], design);
            specification.Spreads[spread].Scaling.Apply(design);
            pits.AddRange(fit.Spreads[spread].Model.LastPits(design, Days));
        }

        return (double)pits.Count(pit => pit is < 0.05 or > 0.95) / pits.Count;
    }

    public static string[] Warnings(double share) =>
        share <= TooMany
            ? []
            :
            [
                $"In the last {Days} days fitted, about {(100 * share).Text("0")}% of spreads fell outside their "
                    + "5% to 95% range, where 10% should. "
                    + "The market has moved away from the window's average, so the risk is understated: "
                    + "try a shorter windowDays, or the ensemble model.",
            ];
}
