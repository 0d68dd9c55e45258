using NodaTime;
using SpreadDesk.Domain.Forecasting;
using SpreadDesk.Domain.Forecasting.Ensemble;
using SpreadDesk.Domain.Markets;
using static SpreadDesk.Domain.Tests.Forecasting.Drivers.GeneratedRegion;

namespace SpreadDesk.Domain.Tests.Forecasting.Drivers;

/// <summary>Forecasts of the <see cref="GeneratedRegion"/>, and the measures that its tests share.</summary>
internal static class DriverCases
{
    private const int ScoredDays = 16;

    /// <summary>Shared, so that tests on the same history learn it once.</summary>
    private static readonly FitCache SharedFits = new(budgetBytes: 1L << 30);

    public static MarketData Plain { get; } = Imported(Home, Basic);

    public static MarketData WithWeather { get; } = Imported(Home, [.. Basic, .. Weather]);

    public static MarketData Neighbour { get; } = Imported(Abroad, Basic);

    public static ForecastInputs Inputs(MarketData own, params MarketData[] neighbours) =>
        ForecastInputs.Newest(own, Day, Resolution.Hour, neighbours);

    public static ForecastInputs Without(this ForecastInputs inputs, params string[] names) =>
        inputs.Without(ExcludedInputs.Parse("without", names));

    public static IDayForecast Forecast(ForecastInputs inputs, FitCache? fits = null, int cores = 1) =>
        new EnsembleModel().Forecast(inputs, fits ?? SharedFits, new Work { Cores = cores });

    /// <summary>Every price of every scenario.</summary>
    public static double[] Prices(IDayForecast forecast) =>
        [
            .. Enumerable
                .Range(0, forecast.Slots.Count)
                .SelectMany(slot => Assert.IsType<PriceScenarios>(forecast.Scenarios).InSlot(slot).ToArray()),
        ];

    public static InputStatus Status(this IDayForecast forecast, Market market, Series series) =>
        Assert.Single(forecast.Summary.Inputs, use => use.Market == market.Id && use.Series == series.Name()).Status;

    /// <summary>Over the spreads of hours four apart on the last days, each forecast from the days before it.</summary>
    /// <returns>The mean's absolute error, and the width and coverage of the 5% to 95% interval.</returns>
    public static (double Error, double Width, double Coverage) Score(
        MarketData own,
        MarketData[]? neighbours = null,
        string[]? without = null
    )
    {
        var spreads = (
            from date in new DateInterval(Day.PlusDays(1 - ScoredDays), Day)
            let forecast = Forecast(
                ForecastInputs.Newest(own, date, Resolution.Hour, neighbours).Without(without ?? [])
            )
            let prices = own.Day(date).Price.Hours.ToArray()
            from hour in Enumerable.Range(0, 20)
            let spread = forecast.Spread(new SlotPair(hour, hour + 4)).Distribution
            select (
                spread.Mean,
                Low: spread.Quantile(0.05),
                High: spread.Quantile(0.95),
                Actual: prices[hour] - prices[hour + 4]
            )
        ).ToArray();
        return (
            spreads.Average(one => Math.Abs(one.Actual - one.Mean)),
            spreads.Average(one => one.High - one.Low),
            spreads.Average(one => one.Actual >= one.Low && one.Actual <= one.High ? 1.0 : 0)
        );
    }
}
