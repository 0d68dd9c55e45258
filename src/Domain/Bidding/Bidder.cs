using SpreadDesk.Domain.Bidding.OrderTypes;
using SpreadDesk.Domain.Bidding.OrderTypes.ExclusiveGroups;
using SpreadDesk.Domain.Bidding.OrderTypes.SpreadBlocks;
using SpreadDesk.Domain.Forecasting;
using SpreadDesk.Domain.Scheduling;

namespace SpreadDesk.Domain.Bidding;

/// <summary>Turns a day's forecast into auction orders. Safe to share.</summary>
internal sealed class Bidder(Scheduler scheduler)
{
    /// <summary>Expected payoffs that differ by less are equal.</summary>
    private const double Tie = 1e-6;

    /// <summary>Every order type. Of two that expect the same, the earlier is the best.</summary>
    public static IReadOnlyList<IOrderType> Types { get; } =
    [new MarketOrders(), new SpreadBlockOrders(), new ExclusiveGroupOrders()];

    /// <param name="strategy">
    /// One that has passed <see cref="StrategyRules"/>. It settles in cash. Its confidence sets the level of the risk
    /// figures and of the limits on the whole day; single trades are not gated.
    /// </param>
    /// <exception cref="RefusalException">The day is impossible, or the order type cannot serve it.</exception>
    public Bid Bid(IDayForecast forecast, Strategy strategy, BidOptions options, Work work)
    {
        strategy = strategy with { Settlement = Settlement.Cash };
        var schedule = scheduler.Plan(forecast, WithoutTradeGate(strategy), work.Silent());
        var problem = new BidProblem(forecast, strategy, options.Exchange, schedule, work);
        var (bids, leftOut) = (new List<Bid>(), new List<OrderTypeLeftOut>());
        foreach (var type in options.Candidates)
        {
            var lacksScenarios = type.NeedsScenarios && forecast.Scenarios is null;
            if ((lacksScenarios ? BidOptions.NoScenarios : type.WhyUnavailable(problem)) is { } reason)
            {
                leftOut.Add(new OrderTypeLeftOut(type.Name, reason));
            }
            else
            {
                bids.Add(Assess(type.Name, type.Propose(problem), problem));
            }
        }

        if (bids.Count == 0)
        {
            throw options.Unavailable(leftOut[0].Reason);
        }

        var best = (bids.Exists(problem.Limit.Allows) ? bids.Where(problem.Limit.Allows) : bids).Aggregate(
            (sofar, bid) => Worth(bid) > Worth(sofar) + Tie ? bid : sofar
        );
        var gap = best.IsProvenOptimal
            ? 0
            : ForesightBound.Of(forecast, strategy, scheduler, work.Silent()) - Worth(best);
        return best with
        {
            IsProvenOptimal = gap <= Tie,
            OptimalityGap = gap <= Tie ? 0 : gap,
            Alternatives =
            [
                .. bids.Where(bid => bid.OrderType != best.OrderType)
                    .Select(bid => new BidAlternative(bid.OrderType, bid.Risk)),
            ],
            LeftOut = leftOut,
            Warnings =
            [
                .. forecast.Warnings,
                .. best.Warnings,
                .. BidWarnings.Of(best, problem),
                .. leftOut.Select(type => $"The order type {type.OrderType} is left out. {type.Reason}"),
            ],
        };
    }

    /// <summary>A day gate that allows any loss keeps the confidence as the level of the risk figures.</summary>
    private static Strategy WithoutTradeGate(Strategy strategy) =>
        strategy.Gate == Gate.Day ? strategy
        : strategy.Confidence is 0 or Strategy.DefaultConfidence ? strategy with { Confidence = 0 }
        : strategy with { Gate = Gate.Day, MaxLoss = double.PositiveInfinity };

    private static double Worth(Bid bid) => bid.Risk.ExpectedPayoff - (bid.CyclePrice * bid.ExpectedCycles);

    private static Bid Assess(string orderType, OrderProposal proposal, BidProblem problem)
    {
        var (orders, strategy, schedule) = (proposal.Orders, problem.Strategy, problem.Schedule);
        var extremes = new OrderExtremes(orders, problem.Day, problem.Exchange);
        if (extremes.FirstViolation() is { } violation)
        {
            throw new InvalidOperationException($"The {orderType} orders are not all deliverable: {violation}.");
        }

        var cleared = problem.Forecast.Scenarios is { } scenarios
            ? ScenarioClearing.Of(orders, problem.Day, problem.Exchange, scenarios)
            : null;
        return new Bid
        {
            OrderType = orderType,
            Orders = [.. orders.Select(order => order with { AcceptanceProbability = cleared?.Acceptance[order.Id] })],
            Slots = problem.Forecast.Slots,
            Battery = strategy.Battery.Settings,
            LotMw = strategy.LotMw,
            Exchange = problem.Exchange,
            TailProbability = strategy.TailProbability,
            Risk = cleared is null ? schedule.Risk : problem.Limit.RiskOf(cleared.Payoffs),
            RiskMethod = cleared is null
                ? schedule.RiskMethod
                : $"The simulated auction clears the orders on each price scenario, {cleared.Payoffs.Length} in all.",
            Breakdown = cleared?.Breakdown,
            ExpectedCycles = cleared?.MeanCycles ?? schedule.Cycles,
            CyclePrice = strategy.CyclePrice,
            Costs = new(MovingCharge: schedule.Costs.MovingCharge),
            ChargeRanges = extremes.ChargeRanges(),
            NoOrderReason = orders.Count > 0 ? null : schedule.NoTradeReason ?? WhyNoOrder(problem),
            IsProvenOptimal = proposal.IsProvenOptimal,
            Warnings = [.. proposal.Warnings, .. BidWarnings.OfUnfilled(cleared)],
        };
    }

    private static string WhyNoOrder(BidProblem problem) =>
        "No orders of this type were found that are expected to profit"
        + (problem.Limit.Exists ? " within the risk limit." : ".");
}
