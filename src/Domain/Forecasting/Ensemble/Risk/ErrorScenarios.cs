using SpreadDesk.Domain.Forecasting.Ensemble.QuarterHours;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Risk;

/// <summary>
/// Joint scenarios from past days' error curves and their mirror images, each rescaled to the day. They give only the
/// order of a trade's outcomes (an empirical copula); the outcomes themselves are evenly spaced quantiles of the
/// trade's own distribution.
/// </summary>
internal sealed class ErrorScenarios
{
    private const int MostDays = 500;

    /// <summary>For each clock slot, its error on each past day.</summary>
    private readonly double[][] errors;
    private readonly double[] levels;

    private ErrorScenarios(double[][] errors)
    {
        this.errors = errors;
        levels = [.. Enumerable.Range(0, 2 * Days).Select(rank => (rank + 0.5) / (2 * Days))];
    }

    public int Days => errors[0].Length;

    public static ErrorScenarios OfHours(IReadOnlyList<HourlyForecast> past, HourlyRisk today)
    {
        var days = past.TakeLast(MostDays).ToArray();
        return new ErrorScenarios([
            .. today
                .Sizes()
                .Select(
                    (size, hour) =>
                    {
                        var standard = Array.ConvertAll(days, day => day.Error(hour) / day.Trades.Errors.Slow.Overall);
                        var usual = standard.Average(Math.Abs) + 1e-9;
                        return Array.ConvertAll(standard, error => error * size / usual);
                    }
                ),
        ]);
    }

    /// <summary>Adds past errors within the hour, which are fewer and so are used again in turn.</summary>
    public ErrorScenarios InQuarters(float[][] pastErrors, double[] sizes) =>
        new([
            .. sizes.Select(
                (size, quarter) =>
                    errors[quarter / QuarterDay.PerHour]
                        .Select((error, day) => error + (size * pastErrors[day % pastErrors.Length][quarter]))
                        .ToArray()
            ),
        ]);

    public double[] Outcomes(int buy, int sell, PayoffTerms terms, KnotDistribution payoff)
    {
        // A curve and its mirror image take opposite ranks, so it is enough to sort by size.
        var (signed, sizes, order) = (new double[Days], new double[Days], new int[Days]);
        for (var day = 0; day < Days; day++)
        {
            signed[day] = (terms.SellWeight * errors[sell][day]) - (terms.BuyWeight * errors[buy][day]);
            (sizes[day], order[day]) = (Math.Abs(signed[day]), day);
        }

        Array.Sort(sizes, order);
        var (quantiles, outcomes) = (new double[levels.Length], new double[levels.Length]);
        payoff.Quantiles(levels, quantiles);
        for (var rank = 0; rank < Days; rank++)
        {
            var (day, low, high) = (order[rank], quantiles[Days - 1 - rank], quantiles[Days + rank]);
            (outcomes[day], outcomes[Days + day]) = signed[day] < 0 ? (low, high) : (high, low);
        }

        return outcomes;
    }
}
