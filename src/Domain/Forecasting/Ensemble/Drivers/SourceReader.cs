using static SpreadDesk.Domain.Forecasting.Ensemble.Curves.ClockDay;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Drivers;

/// <summary>Turns one source's curves into signals, by comparing each with its own recent days.</summary>
/// <param name="curveCount">The source gives this many curves each day, in a fixed order.</param>
internal abstract class SourceReader(int curveCount)
{
    public const double ProfileRate = 0.15;

    /// <summary>A series whose variation is within this factor of the price's may be in the price's own unit.</summary>
    private const double SameUnitFactor = 2.5;

    private readonly RunningProfile[] profiles =
    [
        .. Enumerable.Range(0, curveCount).Select(_ => new RunningProfile(ProfileRate)),
    ];

    public virtual IEnumerable<Array> State => profiles.SelectMany(profile => profile.State);

    /// <param name="power">Each market's load, wind and solar on its own clock.</param>
    /// <param name="prices">Of the market being forecast, up to the day before.</param>
    /// <param name="learn">Whether to learn from the day, after it has been read.</param>
    /// <returns>Null when the day has nothing from the source.</returns>
    public SourceSignals? Read(RegionDay day, PowerDay[][] power, RunningProfile prices, bool learn)
    {
        Reading[] readings = [.. Curves(day, power, learn).Zip(profiles, (curve, past) => new Reading(curve, past))];
        var signals = Array.Exists(readings, one => one.Curve is not null) ? Signals(readings, prices) : null;
        foreach (var (curve, profile) in readings)
        {
            if (learn && curve is not null)
            {
                profile.Add(curve);
            }
        }

        return signals;
    }

    /// <summary>
    /// A series taken for a price forecast: its anomaly, rescaled and added to the usual prices, and then the series
    /// itself if it seems to be in their unit.
    /// </summary>
    protected static SourceSignals? AsPriceForecast(Reading reading, RunningProfile prices)
    {
        if (reading is not { Curve: { } curve, Profile: { Deviation: > 0 } own })
        {
            return null;
        }

        var ratio = prices.Deviation / own.Deviation;
        var rescaled = ByHour(hour => prices.Mean[hour] + (ratio * (curve[hour] - own.Mean[hour])));
        var isInPriceUnits =
            Math.Max(ratio, 1 / ratio) < SameUnitFactor
            && Math.Abs(own.Mean.Average() - prices.Mean.Average()) < SameUnitFactor * prices.Deviation;
        var lastGap = own.Standardised(own.Last, own.Mean).Less(prices.Standardised(prices.Last, prices.Mean));
        return new([rescaled, isInPriceUnits ? curve : rescaled], [reading.Anomaly, reading.Change, lastGap]);
    }

    /// <summary>On the clock of the market being forecast; null where the day lacks one.</summary>
    protected abstract double[]?[] Curves(RegionDay day, PowerDay[][] power, bool learn);

    protected abstract SourceSignals? Signals(Reading[] readings, RunningProfile prices);

    /// <summary>A day's curve beside its earlier days. Its departures are zero when it is missing.</summary>
    protected readonly record struct Reading(double[]? Curve, RunningProfile Profile)
    {
        /// <summary>The departure from the recent mean.</summary>
        public double[] Anomaly => From(Profile.Mean);

        /// <summary>The departure from the last day.</summary>
        public double[] Change => From(Profile.Last);

        private double[] From(double[] reference) =>
            Curve is null ? Drivers.Curve.Zero : Profile.Standardised(Curve, reference);
    }
}
