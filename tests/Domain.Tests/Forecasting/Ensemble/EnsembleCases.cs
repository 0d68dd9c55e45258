using NodaTime;
using SpreadDesk.Domain.Distributions;
using SpreadDesk.Domain.Forecasting;
using SpreadDesk.Domain.Forecasting.Ensemble;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Support;

namespace SpreadDesk.Domain.Tests.Forecasting.Ensemble;

/// <summary>Generated markets and the checks that the ensemble's tests share.</summary>
internal static class EnsembleCases
{
    public static readonly LocalDate Day = new(2024, 6, 12);
    public static readonly PayoffTerms Cash = new(0.9, 1.05, 5);
    public static readonly double[] Levels = [0.001, 0.01, 0.05, 0.25, 0.5, 0.75, 0.95, 0.99, 0.999];

    /// <summary>Shared, so that tests on the same history learn it once.</summary>
    private static readonly FitCache SharedFits = new(budgetBytes: 1L << 30);

    public static MarketData Usual { get; } = GeneratedData.Until(Day, 135);

    public static IDayForecast Forecast(
        MarketData data,
        LocalDate? date = null,
        Resolution resolution = Resolution.Hour,
        FitCache? fits = null,
        Work? work = null
    ) =>
        new EnsembleModel().Forecast(
            ForecastInputs.Newest(data, date ?? Day, resolution),
            fits ?? SharedFits,
            work ?? new Work { Cores = 1 }
        );

    /// <summary>A market whose values are those of a generated one, changed or (for null) left out.</summary>
    public static MarketData Altered(Func<Series, LocalDate, double, double?> change, int daysBefore = 121) =>
        new MarketData(RealData.Germany).With(
            GeneratedData
                .Values(Day, daysBefore)
                .Select(values => new SeriesValues(
                    values.Series,
                    [
                        .. from point in values.Points
                        let value = change(values.Series, RealData.Germany.DateOf(point.Start), point.Value)
                        where value.HasValue
                        select new SeriesPoint(point.Quarter, point.Minutes, value.Value),
                    ]
                )),
            RealData.LoadedAt
        );

    /// <summary>Enough of a forecast's numbers that two forecasts with the same are the same.</summary>
    public static double[] Numbers(IDayForecast forecast) =>
        [
            .. Distributions(forecast)
                .SelectMany(distribution => Levels.Select(distribution.Quantile).Append(distribution.Mean)),
            .. forecast.PayoffScenarios(3, 19, Cash),
        ];

    public static void AssertFiniteAndOrdered(IDayForecast forecast)
    {
        Assert.All(Numbers(forecast), number => Assert.True(double.IsFinite(number)));
        Assert.All(Distributions(forecast), distribution =>
            Assert.True(
                Levels
                    .Zip(Levels.Skip(1), (low, high) => distribution.Quantile(low) <= distribution.Quantile(high))
                    .All(rises => rises)
            )
        );
    }

    public static double Width(IDistribution distribution) => distribution.Quantile(0.95) - distribution.Quantile(0.05);

    private static IEnumerable<IDistribution> Distributions(IDayForecast forecast) =>
        SlotPair
            .All(forecast.Slots.Count)
            .SelectMany(pair =>
                new[] { forecast.Spread(pair).Distribution, forecast.Payoff(pair.Earlier, pair.Later, Cash) }
            )
            .Concat(Enumerable.Range(0, forecast.Slots.Count).Select(forecast.Price));
}
