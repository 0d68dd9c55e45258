namespace SpreadDesk.Domain.Forecasting.Ensemble.Risk;

/// <summary>
/// DearWeight·(price at Dear) − CheapWeight·(price at Cheap), for two clock hours of which the first is forecast to
/// cost more. Its lower tail is therefore always the one in which a trade disappoints. The larger weight is 1.
/// </summary>
internal readonly record struct Position(int Dear, int Cheap, double DearWeight = 1, double CheapWeight = 1)
{
    public static Position Price(int hour) => new(hour, hour, 1, 0);

    /// <summary>The spread of two different hours.</summary>
    public static Position Between(int one, int other, double[] forecast) =>
        forecast[one] > forecast[other] || (forecast[one] == forecast[other] && one > other)
            ? new(one, other)
            : new(other, one);

    public double Value(double[] curve) => (DearWeight * curve[Dear]) - (CheapWeight * curve[Cheap]);
}
