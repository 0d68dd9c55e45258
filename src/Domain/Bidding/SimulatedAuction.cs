using SpreadDesk.Domain.Scheduling;

namespace SpreadDesk.Domain.Bidding;

/// <summary>
/// Clears orders at given prices, which they do not move. Of each <see cref="OrderChoice"/> it accepts the option with
/// the highest surplus, if that is not negative. A real auction may reject a block in the money or take another of a
/// group, so this is an upper bound on what blocks earn.
/// </summary>
internal sealed class SimulatedAuction(IReadOnlyList<Order> orders, double slotHours)
{
    private readonly OrderChoice[] choices = OrderChoice.Of(orders);

    /// <summary>The accepted orders. Of options with equal surplus, the first is taken.</summary>
    public Order[] Clear(double[] prices) => [.. choices.SelectMany(choice => Best(choice, prices))];

    /// <summary>The same, but each group's block is any of those in the money, with equal chances.</summary>
    /// <param name="uniform">Draws from [0, 1).</param>
    public Order[] ClearWithRandomBlocks(double[] prices, Func<double> uniform) =>
        [
            .. choices.SelectMany(choice =>
                choice.Options.Where(option => !Surplus(option, prices).IsLoss()).ToArray() is [_, ..] inTheMoney
                    ? inTheMoney[(int)(uniform() * inTheMoney.Length)]
                    : []
            ),
        ];

    /// <summary>
    /// The same, but a winning block or pair is rejected with some probability, and no other takes its place.
    /// </summary>
    /// <param name="uniform">Draws from [0, 1).</param>
    public Order[] ClearWithRejections(double[] prices, double probability, Func<double> uniform) =>
        [.. choices.SelectMany(choice => choice.HasBlocks && uniform() < probability ? [] : Best(choice, prices))];

    private IReadOnlyList<Order> Best(OrderChoice choice, double[] prices)
    {
        IReadOnlyList<Order> best = [];
        var highest = double.NegativeInfinity;
        foreach (var option in choice.Options)
        {
            var surplus = Surplus(option, prices);
            if (!surplus.IsLoss() && surplus.Exceeds(highest))
            {
                (best, highest) = (option, surplus);
            }
        }

        return best;
    }

    private double Surplus(IReadOnlyList<Order> option, double[] prices)
    {
        var surplus = 0.0;
        for (var index = 0; index < option.Count; index++)
        {
            surplus += option[index].Surplus(prices, slotHours);
        }

        return surplus;
    }
}
