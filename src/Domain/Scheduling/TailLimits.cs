namespace SpreadDesk.Domain.Scheduling;

/// <summary>The limits on the whole day's bad outcomes, in money. Either may be absent.</summary>
/// <param name="MaxValueAtRisk">The day gate.</param>
internal sealed record TailLimits(double TailProbability, double? MaxValueAtRisk, double? MaxExpectedShortfall)
{
    public bool Exist => (MaxValueAtRisk ?? MaxExpectedShortfall) is not null;

    public static TailLimits Of(Strategy strategy) =>
        new(
            strategy.TailProbability,
            strategy is { Gate: Gate.Day, IsGated: true, MaxLoss: < double.PositiveInfinity } ? strategy.MaxLoss : null,
            strategy.MaxExpectedShortfall
        );

    public bool AreKeptBy(PayoffRisk risk) =>
        !Breaks(risk.ValueAtRisk, MaxValueAtRisk) && !Breaks(risk.ExpectedShortfall, MaxExpectedShortfall);

    /// <summary>The tightest limits, no tighter than these, that a risk keeps.</summary>
    public TailLimits WidenedTo(PayoffRisk risk) =>
        new(
            TailProbability,
            MaxValueAtRisk < risk.ValueAtRisk ? risk.ValueAtRisk : MaxValueAtRisk,
            MaxExpectedShortfall < risk.ExpectedShortfall ? risk.ExpectedShortfall : MaxExpectedShortfall
        );

    /// <summary>A figure that sits on its limit may lie a rounding error beyond it. This puts it back.</summary>
    public PayoffRisk Snap(PayoffRisk risk) =>
        risk with
        {
            PayoffQuantile = 0 - Snap(risk.ValueAtRisk, MaxValueAtRisk),
            ExpectedShortfall = Snap(risk.ExpectedShortfall, MaxExpectedShortfall),
        };

    private static bool Breaks(double loss, double? limit) => limit is { } most && loss.Exceeds(most);

    private static double Snap(double loss, double? limit) =>
        limit is { } most && !loss.Exceeds(most) ? Math.Min(loss, most) : loss;
}
