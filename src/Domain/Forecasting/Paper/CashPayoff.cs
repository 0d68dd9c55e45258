using SpreadDesk.Domain.Distributions;

namespace SpreadDesk.Domain.Forecasting.Paper;

/// <summary>
/// A trade's payoff when, beside the spread, it pays for the energy lost. The quantiles run in straight lines through
/// the copula's sorted scenarios. Beyond the outermost ones they follow the spread's own tail, so that a high
/// confidence is not cut off at the sample's edge.
/// </summary>
internal sealed class CashPayoff : IDistribution
{
    private readonly IDistribution spreadTerm;
    private readonly double[] outcomes;
    private readonly double[] shifts;

    /// <param name="spreadTerm">The part of the payoff that comes from the spread.</param>
    /// <param name="spreadScenarios">That part in each scenario.</param>
    /// <param name="scenarios">The whole payoff in each scenario.</param>
    public CashPayoff(IDistribution spreadTerm, double[] spreadScenarios, double[] scenarios, double mean)
    {
        this.spreadTerm = spreadTerm;
        outcomes = [.. scenarios];
        shifts = [.. spreadScenarios];
        Array.Sort(outcomes);
        Array.Sort(shifts);
        System.Numerics.Tensors.TensorPrimitives.Subtract<double>(outcomes, shifts, shifts);
        Mean = mean;
    }

    public double Mean { get; }

    public double Quantile(double p)
    {
        var place = (p * outcomes.Length) - 0.5;
        return place <= 0 ? spreadTerm.Quantile(p) + shifts[0]
            : place >= outcomes.Length - 1 ? spreadTerm.Quantile(p) + shifts[^1]
            : double.Lerp(outcomes[(int)place], outcomes[(int)place + 1], place - (int)place);
    }

    public double Cdf(double x)
    {
        var above = Array.FindIndex(outcomes, outcome => outcome > x);
        return above <= 0
            ? spreadTerm.Cdf(x - (above == 0 ? shifts[0] : shifts[^1]))
            : (above - 0.5 + ((x - outcomes[above - 1]) / (outcomes[above] - outcomes[above - 1]))) / outcomes.Length;
    }

    public double Density(double x)
    {
        var width = (Quantile(0.75) - Quantile(0.25)) / 5;
        return (Cdf(x + width) - Cdf(x - width)) / (2 * width);
    }

    public double TailMean(double p) =>
        spreadTerm.TailMean(p)
        + (
            shifts.Select((shift, rank) => shift * Math.Clamp((p * shifts.Length) - rank, 0, 1)).Sum()
            / (p * shifts.Length)
        );
}
