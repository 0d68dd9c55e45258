namespace SpreadDesk.Domain.Backtesting;

/// <summary>
/// Days that paid less than their schedule's quantile, against the rates that the schedules promised.
/// </summary>
/// <param name="PValue">
/// The chance of at least this many if every promise held and the days were independent; null with no days.
/// </param>
internal sealed record BreachCount(int TradedDays, int Breaches, double ExpectedBreaches, double? PValue)
{
    public double? Rate => Statistics.Per(Breaches, TradedDays);

    public double? PromisedRate => ExpectedBreaches.Per(TradedDays);

    public static BreachCount Of(IReadOnlyList<SettledSchedule> traded)
    {
        // Each schedule has its own rate, so the count is Poisson-binomial: chance[k] is that of exactly k breaches so
        // far.
        var chance = new double[traded.Count + 1];
        chance[0] = 1;
        foreach (var rate in traded.Select(day => day.TailProbability))
        {
            for (var count = traded.Count; count >= 0; count--)
            {
                chance[count] = (chance[count] * (1 - rate)) + (count > 0 ? chance[count - 1] * rate : 0);
            }
        }

        var breaches = traded.Count(day => day.IsBreach);
        return new BreachCount(
            traded.Count,
            breaches,
            Math.Round(traded.Sum(day => day.TailProbability), 9),
            traded.Count > 0 ? Math.Min(1, chance.Skip(breaches).Sum()) : null
        );
    }
}
