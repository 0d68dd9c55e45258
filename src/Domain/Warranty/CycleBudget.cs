using NodaTime;
using SpreadDesk.Domain.Forecasting;
using SpreadDesk.Domain.Scheduling;

namespace SpreadDesk.Domain.Warranty;

/// <summary>The energy that one day stored, in capacities.</summary>
internal readonly record struct CycleUse(LocalDate Date, double Cycles);

/// <summary>Where a calendar year's cycles stand before a day, and what a cycle must earn on it. Stored.</summary>
/// <param name="Share">The year's budget over its days.</param>
/// <param name="Used">By the days recorded.</param>
/// <param name="Assumed">For the year's earlier days that have no record: an even share each.</param>
/// <param name="Left">For the day and the <paramref name="DaysLeft"/> − 1 after it.</param>
/// <param name="PastDays">How many days' prices set the price.</param>
internal sealed record CycleBudget(
    double Share,
    double Used,
    double Assumed,
    double Left,
    int DaysLeft,
    int PastDays,
    double Price
)
{
    /// <summary>The past year holds every season, and its last days today's level of prices.</summary>
    private const int YearDays = 365;
    private const int RecentDays = 90;

    /// <summary>A lead or a lag on the even share is made up over this many days.</summary>
    private const int CatchUpDays = 120;

    /// <summary>The days of a date's calendar year before it; null on 1 January.</summary>
    public static DateInterval? EarlierDays(LocalDate date) =>
        date.DayOfYear == 1 ? null : new DateInterval(new LocalDate(date.Year, 1, 1), date.PlusDays(-1));

    /// <summary>
    /// The day aims at share + (left − share · days left) / catch-up days cycles. The price is the geometric mean of
    /// those at which the past year, and its last days, would have used as many.
    /// </summary>
    /// <param name="uses">Any outside <see cref="EarlierDays"/> are ignored.</param>
    /// <param name="lastDay">Ends the year early, and takes the later days' share out of it.</param>
    /// <returns>Null for a battery without a yearly budget.</returns>
    public static CycleBudget? Of(
        Strategy strategy,
        ForecastInputs inputs,
        IEnumerable<CycleUse> uses,
        LocalDate? lastDay = null
    )
    {
        if (strategy.Battery.Settings.CyclesPerYear is not { } perYear)
        {
            return null;
        }

        var date = inputs.Day.Date;
        var daysInYear = date.Calendar.GetDaysInYear(date.Year);
        var daysLeft = (lastDay?.Year == date.Year ? lastDay.Value.DayOfYear : daysInYear) - date.DayOfYear + 1;
        CycleUse[] earlier = [.. uses.Where(use => use.Date.Year == date.Year && use.Date < date)];
        var (share, used) = (perYear / daysInYear, earlier.Sum(use => use.Cycles));
        var saved = (share * earlier.Length) - used;
        double[][] past =
        [
            .. inputs
                .Past(YearDays)
                .Where(day => day.Price.IsComplete)
                .Select(day => day.Price.At(strategy.Resolution).ToArray()),
        ];
        var cyclesPerDay = share + (saved / Math.Min(daysLeft, CatchUpDays));
        var price = past.Length == 0 ? 0 : Math.Sqrt(PriceOn(past) * PriceOn([.. past.TakeLast(RecentDays)]));
        return new CycleBudget(
            share,
            used,
            Assumed: share * (date.DayOfYear - 1 - earlier.Length),
            Left: Math.Max(0, saved + (share * daysLeft)),
            daysLeft,
            past.Length,
            Math.Round(price, 2)
        );

        double PriceOn(double[][] days) => new CycleDemand(strategy, days).PriceFor(cyclesPerDay);
    }

    /// <summary>
    /// Plans the day at the price, within the cycles that are left. A day that must store more than those to keep its
    /// charge limits gets the battery's own daily cap.
    /// </summary>
    public T Spend<T>(Strategy strategy, Func<Strategy, T> plan)
    {
        var priced = strategy with { CyclePrice = Price };
        if (Left >= strategy.Battery.Settings.MaxCycles)
        {
            return plan(priced);
        }

        try
        {
            return plan(priced with { Battery = strategy.Battery.With(battery => battery with { MaxCycles = Left }) });
        }
        catch (RefusalException refusal) when (refusal.Kind == RefusalKind.Invalid)
        {
            return plan(priced);
        }
    }

    /// <param name="cycles">What the day is expected to use.</param>
    public IEnumerable<string> Warnings(Strategy strategy, double cycles)
    {
        if (cycles > Left + 1e-6)
        {
            yield return $"The day uses {cycles.Text("0.##")} cycles, although only {Left.Text("0.##")} of the year's "
                + "are left: it cannot keep its charge limits within those.";
        }
        else if (Left < strategy.Battery.Settings.MaxCycles)
        {
            yield return $"Only {Left.Text("0.##")} of the year's cycles are left, and the day uses no more.";
        }

        if (PastDays == 0)
        {
            yield return $"None of the last {YearDays} days has prices, so cycles cannot be saved for better days. "
                + "Import the market's prices.";
        }
    }
}
