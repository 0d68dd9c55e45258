namespace SpreadDesk.Domain.Forecasting;

/// <summary>
/// What 1 MWh stored pays: SellWeight·(sell price) − BuyWeight·(buy price) − CostPerMwh. Both weights are positive.
/// </summary>
internal readonly record struct PayoffTerms(double SellWeight, double BuyWeight, double CostPerMwh)
{
    /// <summary>The part of the cost that is paid on buying. The rest is paid on selling.</summary>
    public double BuyCostPerMwh { get; init; }

    public double Payoff(double buyPrice, double sellPrice) =>
        (SellWeight * sellPrice) - (BuyWeight * buyPrice) - CostPerMwh;

    public double OfBuying(double price) => -(BuyWeight * price) - BuyCostPerMwh;

    public double OfSelling(double price) => (SellWeight * price) - (CostPerMwh - BuyCostPerMwh);
}
