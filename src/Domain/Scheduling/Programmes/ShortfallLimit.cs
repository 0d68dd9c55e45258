using SpreadDesk.Domain.Distributions;

namespace SpreadDesk.Domain.Scheduling.Programmes;

/// <summary>
/// The limit on the day's expected shortfall, in Rockafellar and Uryasev's form: some threshold v has
/// v − Σ max(0, v − payoff) / (p·n) ≥ −limit over the n scenarios. Only scenarios near the tail matter, so each gets
/// its cutting plane when a solution first puts it there.
/// </summary>
/// <remarks>
/// The planes hold the slots' volumes only. Where each trade has its own distribution, planes over the pairs would let
/// the solver meet the limit by pairing the same volumes differently, which changes no cash flow. For such a forecast
/// the planes are an approximation, and their limit is lowered until the trades' own scenarios keep the real one.
/// </remarks>
internal sealed class ShortfallLimit(double limit, double tailProbability, DayScenarios scenarios, TradeGate gate)
{
    /// <summary>Scenarios just outside the tail are cut too, because the next solution tends to move them in.</summary>
    private const double TailsCut = 2;

    /// <summary>
    /// Each lowering overshoots by more than the last, so that the limit is crossed and not merely approached.
    /// </summary>
    private const double OvershootGrowth = 1.25;

    private readonly SortedDictionary<int, int> excesses = [];
    private (SlotPayoffs Payoffs, int Threshold)? planes;
    private double margin;
    private double overshoot = 1;

    /// <summary>No plane so far cuts off a dispatch that keeps the limit.</summary>
    public bool IsExact => planes is not { } cut || gate.Allowed.All(cut.Payoffs.Explains);

    /// <summary>Not trading is always open to a trader, even when the limit demands a profit.</summary>
    public bool IsKeptBy(Dispatch dispatch) =>
        dispatch.Flows.Count == 0 || !Shortfall(scenarios.Of(dispatch)).Exceeds(limit);

    /// <summary>Adds constraints that a dispatch over the limit breaks.</summary>
    public void CutOff(Dispatch dispatch, SlotVariables slots)
    {
        var programme = slots.Programme;
        var (bySlot, threshold) = planes ??= (
            SplitAround(dispatch),
            programme.Add(new Variable(double.NegativeInfinity, double.PositiveInfinity))
        );
        var payoffs = bySlot.Of(dispatch.Volumes(slots.Stored.Length));
        var tailCount = tailProbability * payoffs.Length;
        int[] worstFirst = [.. Enumerable.Range(0, payoffs.Length).OrderBy(scenario => payoffs[scenario])];
        if (worstFirst.Take((int)Math.Ceiling(tailCount)).All(excesses.ContainsKey))
        {
            overshoot *= OvershootGrowth;
            var actual = Shortfall(scenarios.Of(dispatch));
            margin = Math.Max(margin, limit - Shortfall(payoffs)) + (overshoot * (actual - limit));
        }

        foreach (
            var scenario in worstFirst
                .Take((int)Math.Ceiling(TailsCut * tailCount))
                .Where(scenario => !excesses.ContainsKey(scenario))
        )
        {
            var excess = excesses[scenario] = programme.Add(new Variable(0, double.PositiveInfinity));
            programme.RequireAtLeast([.. bySlot.Coefficients(slots, scenario), new(excess, 1), new(threshold, -1)], 0);
        }

        var meanExcess = excesses.Values.Select(excess => new Coefficient(excess, -1 / tailCount));
        programme.RequireAtLeast([new(threshold, 1), .. meanExcess], (margin - limit) / slots.UnitMwh);
    }

    private double Shortfall(double[] payoffs) => -new SampleDistribution(payoffs).TailMean(tailProbability);

    /// <summary>Exact for a dispatch's own pairs, and next for the pairs most likely to replace them.</summary>
    private SlotPayoffs SplitAround(Dispatch dispatch) =>
        new(
            dispatch.Flows.Select(flow => flow.Pair).Concat(gate.Allowed.OrderByDescending(gate.ExpectedPayoff)),
            scenarios.Of,
            scenarios.OfPurchase,
            exactPurchases: []
        );
}
