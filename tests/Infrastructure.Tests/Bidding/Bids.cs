using SpreadDesk.Domain;
using SpreadDesk.Domain.Bidding;
using SpreadDesk.Domain.Forecasting;
using SpreadDesk.Domain.Scheduling;
using SpreadDesk.Infrastructure.Solver;

namespace SpreadDesk.Infrastructure.Tests.Bidding;

internal static class Bids
{
    /// <summary>1 MWh and 1 MW with no losses or costs, for one cycle.</summary>
    public static BatterySettings Lossless { get; } =
        new()
        {
            DischargeEfficiency = 1,
            CostPerMwh = 0,
            MaxCycles = 1,
        };

    public static Strategy InLots(this BatterySettings battery, double? lotMw = 0.1) =>
        new() { Battery = new Battery(battery), LotMw = lotMw };

    public static Bid Bid(
        this Strategy strategy,
        string orderType,
        IDayForecast forecast,
        ExchangeRules? exchange = null
    ) =>
        new Bidder(new Scheduler(new OrToolsSolver())).Bid(
            forecast,
            strategy,
            new BidOptions(orderType, exchange),
            new Work()
        );
}
