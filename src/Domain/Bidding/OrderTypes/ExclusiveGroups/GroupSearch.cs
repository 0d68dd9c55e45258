using SpreadDesk.Domain.Bidding.Search;

namespace SpreadDesk.Domain.Bidding.OrderTypes.ExclusiveGroups;

/// <summary>
/// Chooses layouts, gives the best their blocks, and keeps the plan that pays most on the scenarios. It never returns
/// less than the best schedule earns.
/// </summary>
internal sealed class GroupSearch(BidProblem problem)
{
    /// <summary>
    /// The share of the weight that moves to the worst scenarios, in turn, until the risk limit is kept.
    /// </summary>
    private static readonly double[] TailWeights = [0.1, 0.2, 0.35, 0.5, 0.7, 0.9, 0.97];

    private readonly ScenarioPrices prices = problem.Prices;

    /// <summary>How many layouts get their blocks. The time for one grows with the slots and the scenarios.</summary>
    private readonly int layoutsBuilt = Math.Clamp(100_000 / (problem.Room.SlotCount * problem.Prices.Count), 2, 16);

    public GroupPlan Best()
    {
        var plans = Plans(prices.EqualWeights, problem.Room);
        if (BestOf(plans) is { } unlimited && Score(unlimited).ExcessRisk > 0)
        {
            plans.AddRange(WithLessRisk(unlimited));
        }

        return plans
            .Append(AroundSchedule())
            .OrderBy(plan => Score(plan).ExcessRisk)
            .ThenByDescending(plan => Math.Round(Score(plan).ExpectedPayoff, 2))
            .Take(layoutsBuilt / 2)
            .Select(plan => plan.WithSpareGroups(problem, prices.EqualWeights).Widened(problem))
            .Aggregate(Better);
    }

    /// <summary>Groups that hold the best schedule's own blocks, and so pay no less than it in any scenario.</summary>
    public GroupPlan AroundSchedule()
    {
        var layout = StartingLayouts.Around(problem.ScheduledMw, problem.Exchange.Groups);
        return GroupPlan.Of(layout, problem.ScheduledMw, problem, prices.EqualWeights, keepsPlanned: true);
    }

    private List<GroupPlan> Plans(ScenarioVector weights, Headroom room)
    {
        var statistics = new OrderStatistics(prices, weights, room);
        var search = new LayoutSearch(statistics, room, problem.Work);
        var groups = problem.Exchange.Groups;
        var starts = StartingLayouts
            .Alternating(statistics, room, groups)
            .Append(
                StartingLayouts.Around(StorageFlow.Best(room, statistics.MeanCurve) ?? problem.ScheduledMw, groups)
            );
        var (plans, layouts) = (new List<GroupPlan>(), new List<LayoutPlan>());
        foreach (var layout in search.Best(starts, coverage: 1).Take(layoutsBuilt))
        {
            // A layout's value assumes unlimited blocks, so its own blocks would pay no more.
            if (plans.Exists(plan => plan.Payoffs.Dot(weights) > layout.Value - SearchScore.LeastGain))
            {
                break;
            }

            layouts.Add(layout);
            plans.Add(Built(layout));
        }

        if (layouts is not [var first, ..])
        {
            return plans;
        }

        // So few blocks win only part of what the layout assumed. Search again with the share that they did win.
        var fixedValue = room.Terms.Payoff(first.NetMw, statistics.MeanCurve);
        var hoped = room.Terms.Payoff(first.NetMw, first.Curve) - fixedValue;
        var won = plans[0].Payoffs.Dot(weights) - fixedValue;
        if (hoped > SearchScore.LeastGain && won < 0.95 * hoped)
        {
            var coverage = Math.Max(0, won / hoped);
            plans.AddRange(
                search.Best(layouts.Select(layout => layout.Stretches), coverage).Take(layoutsBuilt / 2).Select(Built)
            );
        }

        return plans;

        GroupPlan Built(LayoutPlan layout) => Build(layout, weights);
    }

    /// <summary>Where a stretch with a group turns out not to trade, its group goes to one that has none.</summary>
    private GroupPlan Build(LayoutPlan layout, ScenarioVector weights)
    {
        var (plan, groups) = (GroupPlan.Of(layout.Stretches, layout.NetMw, problem, weights), problem.Exchange.Groups);
        return plan.Groups.Count < groups && plan.Fixed.NetMw.Any(mw => mw != 0)
            ? GroupPlan.Of(StartingLayouts.Around(layout.NetMw, groups), layout.NetMw, problem, weights)
            : plan;
    }

    /// <summary>
    /// A Lagrangian search: the objective becomes a mix of the mean and the mean of the tail, whose scenarios are those
    /// that were worst for the plans so far. The last plan that is too risky is also tried at a smaller size.
    /// </summary>
    private IEnumerable<GroupPlan> WithLessRisk(GroupPlan risky)
    {
        var tails = new ScenarioVector(prices.Count);
        var weights = prices.EqualWeights;
        foreach (var (round, tailWeight) in TailWeights.Index())
        {
            if (round % 3 == 0 && problem.Limit.ShareThatFits(prices.Unpadded(risky.Payoffs)) is > 0 and var share)
            {
                foreach (var smaller in Plans(weights, problem.Room.Scaled(share)))
                {
                    yield return smaller;
                }
            }

            tails.Add(Tail(risky.Payoffs), 1);
            weights = new ScenarioVector(prices.Count);
            weights.Add(prices.EqualWeights, 1 - tailWeight);
            weights.Add(tails, tailWeight / (round + 1));
            if (BestOf(Plans(weights, problem.Room)) is not { } plan)
            {
                yield break;
            }

            yield return risky = plan;
            if (Score(plan).ExcessRisk == 0)
            {
                yield break;
            }
        }
    }

    /// <summary>Equal weights on the worst scenarios.</summary>
    private ScenarioVector Tail(ScenarioVector payoffs)
    {
        var count = Distributions.SampleDistribution.Rank(problem.Strategy.TailProbability, prices.Count);
        var worst = Enumerable.Range(0, prices.Count).OrderBy(index => payoffs.Values[index]).Take(count).ToHashSet();
        return ScenarioVector.Of(prices.Count, scenario => worst.Contains(scenario) ? 1.0 / count : 0);
    }

    private GroupPlan? BestOf(List<GroupPlan> plans) => plans.Count == 0 ? null : plans.Aggregate(Better);

    private GroupPlan Better(GroupPlan best, GroupPlan plan) => Score(plan).IsBetterThan(Score(best)) ? plan : best;

    private SearchScore Score(GroupPlan plan) => problem.Score([plan.Payoffs]);
}
