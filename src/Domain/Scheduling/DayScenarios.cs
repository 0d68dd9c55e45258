using System.Numerics.Tensors;
using SpreadDesk.Domain.Forecasting;

namespace SpreadDesk.Domain.Scheduling;

/// <summary>What routes, remainders and whole dispatches pay in each of a forecast's joint scenarios. For one thread.</summary>
internal sealed class DayScenarios(IDayForecast forecast, PayoffTerms terms)
{
    private readonly Dictionary<Route, double[]> routes = [];
    private readonly Dictionary<int, double[]> purchases = [];

    /// <summary>For 1 MWh.</summary>
    public double[] Of(Route route) =>
        routes.TryGetValue(route, out var known) ? known : routes[route] = forecast.PayoffScenarios(route.Buy, route.Sell, terms);

    /// <summary>For 1 MWh that is bought and never sold: what any trade from that slot loses by buying twice as much.</summary>
    public double[] OfPurchase(int slot)
    {
        if (!purchases.TryGetValue(slot, out var payoffs))
        {
            var route = new Route(slot, slot + 1 < forecast.Slots.Count ? slot + 1 : slot - 1);
            payoffs = purchases[slot] = [.. forecast.PayoffScenarios(route.Buy, route.Sell, terms with { BuyWeight = 2 * terms.BuyWeight })];
            TensorPrimitives.Subtract(payoffs, Of(route), payoffs);
        }

        return payoffs;
    }

    public double ExpectedOfPurchase(int slot) => -terms.BuyWeight * forecast.Price(slot).Mean;

    /// <param name="dispatch">With at least one flow.</param>
    public double[] Of(Dispatch dispatch)
    {
        var parts = dispatch.Flows.Select(flow => (Payoffs: Of(flow.Route), flow.EnergyMwh))
            .Concat(dispatch.Remainder.Select(purchase => (Payoffs: OfPurchase(purchase.Slot), purchase.EnergyMwh)))
            .ToArray();
        return [.. Enumerable.Range(0, parts[0].Payoffs.Length).Select(scenario => parts.Sum(part => part.EnergyMwh * part.Payoffs[scenario]))];
    }
}
