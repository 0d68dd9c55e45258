namespace SpreadDesk.Domain.Forecasting;

/// <summary>Equally likely price curves for one day, each with one price per MWh for every real slot.</summary>
internal sealed class PriceScenarios
{
    private readonly double[][] pricesBySlot;
    private readonly double[] means;

    /// <param name="pricesBySlot">For each slot, its price in every scenario. The arrays are kept.</param>
    public PriceScenarios(double[][] pricesBySlot)
    {
        this.pricesBySlot = pricesBySlot;
        means = Array.ConvertAll(pricesBySlot, prices => prices.Average());
    }

    public int Count => pricesBySlot[0].Length;

    public int SlotCount => pricesBySlot.Length;

    /// <summary>Each slot's mean over the scenarios.</summary>
    public ReadOnlySpan<double> MeanCurve => means;

    /// <param name="curves">At least one, each with a price for every slot.</param>
    public static PriceScenarios FromCurves(IReadOnlyList<IReadOnlyList<double>> curves) =>
        new([.. Enumerable.Range(0, curves[0].Count).Select(slot => curves.Select(curve => curve[slot]).ToArray())]);

    /// <summary>One slot's price in every scenario.</summary>
    public ReadOnlySpan<double> InSlot(int slot) => pricesBySlot[slot];

    /// <summary>One scenario's price in every slot.</summary>
    public double[] Curve(int scenario) => Array.ConvertAll(pricesBySlot, prices => prices[scenario]);
}
