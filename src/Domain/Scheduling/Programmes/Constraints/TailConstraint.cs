using SpreadDesk.Domain.Distributions;

namespace SpreadDesk.Domain.Scheduling.Programmes.Constraints;

/// <summary>A limit on a measure of the day's loss, which enters the programme a few bad scenarios at a time.</summary>
/// <remarks>
/// A scenario's row is over the slots' volumes, which is exact on price curves. Where each trade has its own
/// distribution, rows over the pairs would let the solver meet the limit by pairing the same volumes differently, which
/// changes no cash flow. There the rows are an approximation, and their limit is lowered until the trades' own
/// scenarios keep the real one.
/// </remarks>
/// <param name="outcomes">What a candidate really pays in each scenario; null when it does not trade.</param>
internal abstract class TailConstraint(double limit, ScenarioPayoffs payoffs, Func<Candidate, double[]?> outcomes)
    : IConstraint
{
    /// <summary>Each lowering overshoots by more than the last, so that the limit is crossed.</summary>
    private const double OvershootGrowth = 1.25;

    private double margin;
    private double overshoot = 1;

    protected ScenarioPayoffs Payoffs => payoffs;

    public bool CutOff(Candidate candidate, BatteryProgramme battery)
    {
        if (
            outcomes(candidate) is not { } real
            || Loss(new SampleDistribution(real)) is var loss && !loss.Exceeds(limit)
        )
        {
            return false;
        }

        var bySlot = payoffs.Of(candidate.Volumes);
        int[] worstFirst = [.. Enumerable.Range(0, bySlot.Length).OrderBy(scenario => bySlot[scenario])];
        if (HasRowsFor(worstFirst, bySlot, limit - margin))
        {
            overshoot *= OvershootGrowth;
            margin = Math.Max(margin, limit - Loss(new SampleDistribution(bySlot))) + (overshoot * (loss - limit));
        }

        AddRows(battery, worstFirst, limit - margin);
        return true;
    }

    protected abstract double Loss(IDistribution payoff);

    /// <summary>Whether the programme already sees every scenario that makes up the loss.</summary>
    protected abstract bool HasRowsFor(int[] worstFirst, double[] bySlot, double mostLoss);

    protected abstract void AddRows(BatteryProgramme battery, int[] worstFirst, double mostLoss);
}
