namespace SpreadDesk.Domain.Forecasting.Ensemble.Curves;

/// <summary>
/// A fuel's last price and its running mean. Only the move between them is used, since the level shows in yesterday's
/// power prices. A fuel that starts late or ends therefore costs no history: it just does not move.
/// </summary>
internal readonly record struct FuelTrend(double Last, double Usual)
{
    private const double Rate = 0.15;

    public static FuelTrend Unknown { get; } = new(double.NaN, double.NaN);

    /// <param name="price">NaN on a day that has none.</param>
    public FuelTrend After(double price) =>
        new(OrLast(price), double.IsNaN(Usual) ? price : Usual + (Rate * (OrLast(price) - Usual)));

    /// <summary>AtOrEdge 1 for a rise of a tenth.</summary>
    public double Move(double price) =>
        OrLast(price) > 0 && Usual > 0 ? Math.Clamp(10 * Math.Log(OrLast(price) / Usual), -3, 3) : 0;

    private double OrLast(double price) => double.IsNaN(price) ? Last : price;
}
