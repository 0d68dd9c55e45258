using SpreadDesk.Domain.Markets;
using static SpreadDesk.Domain.Forecasting.Ensemble.Curves.ClockDay;
using static SpreadDesk.Domain.Forecasting.Ensemble.Drivers.Curve;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Drivers;

/// <summary>Turns one source's curves into signals, by comparing each with its own recent days.</summary>
/// <param name="curveCount">The source gives this many curves each day, in a fixed order.</param>
internal sealed class SourceHistory(int curveCount)
{
    private const double SiteFactor = 0.5;
    public const double ProfileRate = 0.15;

    /// <summary>A series whose variation is within this factor of the price's may be in the price's own unit.</summary>
    private const double SameUnitFactor = 2.5;

    private static readonly double[] AfterMidnight = Decay(4);

    private readonly RunningProfile[] profiles =
    [
        .. Enumerable.Range(0, curveCount).Select(_ => new RunningProfile(ProfileRate)),
    ];

    public IEnumerable<Array> State => profiles.SelectMany(profile => profile.State);

    /// <summary>Each curve's departure from its recent profile and, but for the sites', from its last day.</summary>
    /// <param name="firstSite">The curves from here on say how one site differs from the rest.</param>
    public SourceSignals? OfWeather(double[]?[] curves, int firstSite) =>
        Array.TrueForAll(curves, curve => curve is null)
            ? null
            : new(
                [],
                [
                    .. Anomalies(curves[..firstSite], 0),
                    .. curves[firstSite..]
                        .Zip(profiles[firstSite..], (curve, profile) =>
                            curve is null ? Zero : profile.Standardised(curve, profile.Mean).Times(SiteFactor)
                        ),
                ]
            );

    /// <param name="curves">Its prices of the day before, then its load, wind and solar.</param>
    /// <param name="prices">Of the market being forecast, up to the day before.</param>
    public SourceSignals? OfNeighbour(double[]?[] curves, RunningProfile prices)
    {
        if (Array.TrueForAll(curves, curve => curve is null))
        {
            return null;
        }

        if (curves[0] is not { } last || profiles[0].Deviation == 0)
        {
            return new([], [Zero, Zero, Zero, Zero, Zero, .. Anomalies(curves, 1)]);
        }

        var (theirs, ours) = (
            profiles[0].Standardised(last, profiles[0].Mean),
            prices.Standardised(prices.Last, prices.Mean)
        );
        var (theirShape, ourShape) = (profiles[0].Shape(), prices.Shape());
        return new(
            [],
            [
                theirs,
                ours,
                ByHour(hour => 2 * (theirs[^1] - ours[^1]) * AfterMidnight[hour]),
                ByHour(hour => 2 * (theirShape[hour] - ourShape[hour])),
                ByHour(hour => 3 * (Curvature(theirShape, hour) - Curvature(ourShape, hour))),
                .. Anomalies(curves, 1),
            ]
        );
    }

    /// <summary>A custom series may be anything, so it is tried both as a price forecast and as a driver.</summary>
    public SourceSignals? OfCustom(double[]? curve, RunningProfile prices)
    {
        var own = profiles[0];
        if (curve is null || own.Deviation == 0)
        {
            return null;
        }

        var ratio = prices.Deviation / own.Deviation;
        var rescaled = ByHour(hour => prices.Mean[hour] + (ratio * (curve[hour] - own.Mean[hour])));
        var isInPriceUnits =
            Math.Max(ratio, 1 / ratio) < SameUnitFactor
            && Math.Abs(own.Mean.Average() - prices.Mean.Average()) < SameUnitFactor * prices.Deviation;
        var (last, lastPrice) = (own.Standardised(own.Last, own.Mean), prices.Standardised(prices.Last, prices.Mean));
        return new(
            [rescaled, isInPriceUnits ? curve : rescaled],
            [.. Anomalies([curve], 0), ByHour(hour => last[hour] - lastPrice[hour])]
        );
    }

    public void Learn(double[]?[] curves)
    {
        foreach (var (profile, curve) in profiles.Zip(curves))
        {
            if (curve is not null)
            {
                profile.Add(curve);
            }
        }
    }

    private IEnumerable<double[]> Anomalies(double[]?[] curves, int first)
    {
        for (var index = first; index < curves.Length; index++)
        {
            var (curve, profile) = (curves[index], profiles[index]);
            yield return curve is null ? Zero : profile.Standardised(curve, profile.Mean);
            yield return curve is null ? Zero : profile.Standardised(curve, profile.Last);
        }
    }
}
