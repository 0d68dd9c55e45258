namespace SpreadDesk.Domain.Forecasting.Ensemble.Risk;

/// <summary>
/// How likely a scheduler is to choose a trade: 1 when it sells at a peak of the forecast and buys at a trough, fading
/// to 0.
/// </summary>
internal sealed class Appeal
{
    private const int HoursAround = 4;

    /// <summary>The appeal is gone when this share of the gain is given up against the best slots nearby.</summary>
    private const double Tolerance = 0.1;

    private readonly double[] curve;
    private readonly double[] peaks;
    private readonly double[] troughs;

    /// <param name="curve">The forecast for each hour or quarter-hour on the clock.</param>
    public Appeal(double[] curve)
    {
        var reach = HoursAround * curve.Length / Curves.ClockDay.Hours;
        var around = curve
            .Select((_, slot) => curve[Math.Max(slot - reach, 0)..Math.Min(slot + reach + 1, curve.Length)])
            .ToArray();
        (this.curve, peaks, troughs) = (
            curve,
            [.. around.Select(prices => prices.Max())],
            [.. around.Select(prices => prices.Min())]
        );
    }

    public double Of(int dear, int cheap)
    {
        var (gain, best) = (curve[dear] - curve[cheap], peaks[dear] - troughs[cheap]);
        return gain > 0 ? Math.Max(1 - ((best - gain) / (Tolerance * best)), 0) : 0;
    }
}
