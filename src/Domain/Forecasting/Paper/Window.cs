using NodaTime;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Forecasting.Paper;

/// <summary>The consecutive days that one fit may read, and those of them that it can learn from.</summary>
internal sealed class Window
{
    public Window(IEnumerable<MarketDay> days, IReadOnlyList<Series> drivers)
    {
        Days = [.. days.SkipWhile(day => !day.Price.IsComplete)];
        Drivers = drivers;
        Usable = [.. Enumerable.Range(0, Days.Length).Skip(1).Where(IsUsable)];
    }

    public MarketDay[] Days { get; }

    public IReadOnlyList<Series> Drivers { get; }

    /// <summary>
    /// The places of the days that have their prices, the prices of the day before, and every driver.
    /// </summary>
    public int[] Usable { get; }

    public DateInterval Dates => new(Days[0].Date, Days[^1].Date);

    /// <param name="end">Exclusive.</param>
    public Window Between(LocalDate first, LocalDate end) =>
        new(Days.Where(day => day.Date >= first && day.Date < end), Drivers);

    public Fingerprint After(Fingerprint start) =>
        Days.Aggregate(Drivers.Aggregate(start, (sofar, driver) => sofar.With(driver.Name())), (sofar, day) =>
            sofar.With(day.Fingerprint)
        );

    public ClockHistory OnClock() => new(Days, Usable, Drivers);

    private bool IsUsable(int place)
    {
        var usable = Days[place].Price.IsComplete && Days[place - 1].Price.IsComplete;
        for (var index = 0; usable && index < Drivers.Count; index++)
        {
            var (driver, curve) = (Drivers[index], Days[place][Drivers[index]]);
            usable = driver.IsFuel()
                ? !curve.IsEmpty || !double.IsNaN(DriverSet.LastFuelPrice(driver, Days, place))
                : curve.IsComplete;
        }

        return usable;
    }
}
