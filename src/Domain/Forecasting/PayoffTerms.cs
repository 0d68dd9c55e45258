namespace SpreadDesk.Domain.Forecasting;

/// <summary>
/// What 1 MWh stored pays: SellWeight·(sell price) − BuyWeight·(buy price) − CostPerMwh. Both weights are positive.
/// </summary>
internal readonly record struct PayoffTerms(double SellWeight, double BuyWeight, double CostPerMwh)
{
    public double Payoff(double buyPrice, double sellPrice) =>
        (SellWeight * sellPrice) - (BuyWeight * buyPrice) - CostPerMwh;
}
