namespace SpreadDesk.Domain.Scheduling;

/// <summary>Compares payoffs so that binary rounding never makes a profit, a loss or a breach out of a tie.</summary>
internal static class Money
{
    /// <summary>Far below a cent, and far above the rounding error of any day's payoff.</summary>
    public const double Tolerance = 1e-7;

    public static bool Exceeds(this double amount, double other) => amount > other + Tolerance;

    public static bool IsProfit(this double payoff) => payoff.Exceeds(0);

    public static bool IsLoss(this double payoff) => 0.0.Exceeds(payoff);
}
