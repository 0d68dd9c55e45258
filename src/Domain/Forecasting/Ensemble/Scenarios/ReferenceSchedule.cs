using System.Runtime.CompilerServices;
using SpreadDesk.Domain.Forecasting.Ensemble.Curves;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Scenarios;

/// <summary>
/// What a typical battery would trade on a forecast: two hours of storage, two cycles, empty at both ends of the day.
/// The model watches its payoff, since a chosen schedule disappoints more often than an arbitrary one.
/// </summary>
internal static class ReferenceSchedule
{
    private const int StorageHours = 2;
    private const int Cycles = 2;
    private const double Efficiency = 0.9;

    /// <summary>The exact optimum, by dynamic programming over the slots bought and sold so far.</summary>
    /// <param name="prices">For each hour or quarter-hour on the clock.</param>
    /// <param name="cost">For each MWh sold.</param>
    /// <returns>Each slot's weight in the payoff: −1 to buy, the efficiency to sell, or 0.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[] For(double[] prices, double cost)
    {
        var capacity = StorageHours * prices.Length / ClockDay.Hours;
        var (charges, sales) = (capacity + 1, (Cycles * capacity) + 1);

        // best[slot, sold, charge] is the most that can be earned from that slot on.
        var states = sales * charges;
        var best = new double[(prices.Length + 1) * states];
        for (var state = 0; state < states; state++)
        {
            best[(prices.Length * states) + state] = state % charges == 0 ? 0 : double.NegativeInfinity;
        }

        for (var slot = prices.Length - 1; slot >= 0; slot--)
        {
            for (var sold = 0; sold < sales; sold++)
            {
                for (var charge = 0; charge < charges; charge++)
                {
                    var (idle, buy, sell) = Options(slot, sold, charge);
                    best[(slot * states) + (sold * charges) + charge] = double.MaxNative(
                        idle,
                        double.MaxNative(buy, sell)
                    );
                }
            }
        }

        var weights = new double[prices.Length];
        for (int slot = 0, sold = 0, charge = 0; slot < prices.Length; slot++)
        {
            var (idle, buy, sell) = Options(slot, sold, charge);
            (weights[slot], sold, charge) =
                idle >= Math.Max(buy, sell) ? (0, sold, charge)
                : buy >= sell ? (-1, sold, charge + 1)
                : (Efficiency, sold + 1, charge - 1);
        }

        return weights;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        (double Idle, double Buy, double Sell) Options(int slot, int sold, int charge)
        {
            var next = ((slot + 1) * states) + (sold * charges) + charge;
            return (
                best[next],
                charge < capacity ? best[next + 1] - prices[slot] : double.NegativeInfinity,
                charge > 0 && sold + 1 < sales
                    ? best[next + charges - 1] + (Efficiency * prices[slot]) - cost
                    : double.NegativeInfinity
            );
        }
    }
}
