using System.Numerics.Tensors;
using MathNet.Numerics.Statistics;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Forecasting.Paper;

/// <summary>
/// What a fit's window was like, for telling the trader when it, or the day, is a poor basis for a forecast.
/// </summary>
internal sealed class WindowProfile
{
    private const int DaysInAYear = 360;

    /// <summary>In widths of the range seen.</summary>
    private const double FarOutside = 0.25;

    /// <summary>
    /// In interquartile ranges of the daily mean price. The German market's worst hours of 2012 to 2017 reach about 20.
    /// </summary>
    private const double Spike = 30;

    private readonly Dictionary<Series, (double Low, double High)> ranges;
    private readonly string[] warnings;

    /// <param name="recentMisses">See <see cref="RecentMisses"/>.</param>
    public WindowProfile(Window window, ClockHistory history, double recentMisses)
    {
        ranges = history
            .Drivers.Prepend(Series.Price)
            .ToDictionary(series => series, series => RangeOf(history.Of(series)));
        warnings =
        [
            .. Shortness(window),
            .. Uninformative(history),
            .. Spikes(window, history),
            .. RecentMisses.Warnings(recentMisses),
        ];
    }

    public IEnumerable<string> Warnings(ClockHistory today) =>
        warnings.Concat(
            ranges.SelectMany(seen =>
            {
                var (series, (low, high)) = seen;
                var (least, most) = RangeOf(series == Series.Price ? today.LaggedPrices : today.Of(series));
                var (excess, value) = most - high > low - least ? (most - high, most) : (low - least, least);
                var subject = series == Series.Price ? "The price on the day before" : $"The day's {series.Name()}";
                return excess <= FarOutside * (high - low)
                    ? Array.Empty<string>()
                    :
                    [
                        $"{subject} reaches {value.Text("0.##")}, far outside the {low.Text("0.##")} to "
                            + $"{high.Text("0.##")} that the model learnt from. "
                            + "Check it: the forecast is an extrapolation.",
                    ];
            })
        );

    private static (double Low, double High) RangeOf(double[][] hours) =>
        (
            hours.Min(values => TensorPrimitives.Min<double>(values)),
            hours.Max(values => TensorPrimitives.Max<double>(values))
        );

    private static IEnumerable<string> Shortness(Window window)
    {
        var (used, leftOut) = (window.Usable.Length, window.Days.Length - 1 - window.Usable.Length);
        if (used < DaysInAYear)
        {
            yield return $"The model learnt from only {used} days. "
                + "With less than a year it has not seen every season, and tends to understate the risk.";
        }

        if (leftOut > used / 10)
        {
            yield return $"{leftOut} days of the window were left out because prices or drivers are missing.";
        }
    }

    private IEnumerable<string> Uninformative(ClockHistory history)
    {
        foreach (var (place, driver) in history.Drivers.Index())
        {
            var twins = history
                .Drivers.Take(place)
                .Where(other =>
                    history.Of(other).Zip(history.Of(driver)).All(hour => hour.First.SequenceEqual(hour.Second))
                );
            if (ranges[driver].Low == ranges[driver].High)
            {
                yield return $"The {driver.Name()} series is {ranges[driver].Low.Text()} throughout the window, "
                    + "so the model learns nothing from it.";
            }
            else if (twins.ToArray() is [var twin, ..])
            {
                yield return $"The {twin.Name()} and {driver.Name()} series are identical throughout the window, "
                    + "so their effects cannot be told apart. Check the import.";
            }
        }
    }

    private IEnumerable<string> Spikes(Window window, ClockHistory history)
    {
        var prices = history.Of(Series.Price);
        var means = ClockHistory.DailyMeans(prices);
        var (median, usual) = (ArrayStatistics.MedianInplace(means), ArrayStatistics.InterquartileRangeInplace(means));
        var (low, high) = ranges[Series.Price];
        var extreme = high - median > median - low ? high : low;
        if (usual > 0 && Math.Abs(extreme - median) > Spike * usual)
        {
            var row = prices.Max(hour => Array.IndexOf(hour, extreme));
            yield return $"The price of {extreme.Text("0.##")} on {window.Days[window.Usable[row]].Date.Iso()} "
                + "is far beyond the rest of the window, "
                + "and weighs on that hour's spreads. Correct it if it is a mistake.";
        }
    }
}
