using NodaTime;
using SpreadDesk.Domain.Forecasting;
using SpreadDesk.Domain.Forecasting.Paper;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Support;

namespace SpreadDesk.Domain.Tests.Forecasting.Paper;

/// <summary>A generated market, and settings that are quick to fit to it.</summary>
internal static class PaperFixture
{
    public const int DaysBefore = 400;
    public const int DaysAfter = 10;

    private static readonly FitCache SharedFits = new();

    public static LocalDate Day { get; } = new(2024, 6, 12);

    public static MarketData Data { get; } = GeneratedData.Until(Day.PlusDays(DaysAfter), DaysBefore + DaysAfter);

    public static PaperSettings Quick { get; } =
        new()
        {
            Families = ["normal"],
            WindowDays = 200,
            RespecifyEveryDays = 50,
        };

    public static PayoffTerms Cash { get; } = new(SellWeight: 0.9, BuyWeight: 1, CostPerMwh: 5);

    public static ForecastInputs Inputs(MarketData data, LocalDate? day = null) =>
        ForecastInputs.Newest(data, day ?? Day, Resolution.Hour);

    public static IDayForecast Forecast(
        MarketData data,
        PaperSettings? settings = null,
        FitCache? fits = null,
        LocalDate? day = null
    ) => new PaperModel(settings ?? Quick).Forecast(Inputs(data, day), fits ?? SharedFits, new Work());

    /// <summary>Numbers that between them depend on every part of a forecast.</summary>
    public static double[] Figures(IDayForecast forecast) =>
        [
            .. SlotPair.All(forecast.Slots.Count).Select(pair => forecast.Spread(pair).Distribution.Quantile(0.05)),
            .. forecast.PayoffScenarios(3, 19, Cash),
        ];

    /// <summary>Every spread and cash payoff has a finite mean and finite quantiles in order.</summary>
    public static void AssertSound(IDayForecast forecast) => Assert.All(SlotPair.All(forecast.Slots.Count), pair =>
        {
            foreach (
                var distribution in new[]
                {
                    forecast.Spread(pair).Distribution,
                    forecast.Payoff(pair.Earlier, pair.Later, Cash),
                }
            )
            {
                var quantiles = Array.ConvertAll([0.001, 0.05, 0.5, 0.95, 0.999], distribution.Quantile);
                Assert.True(quantiles.Append(distribution.Mean).All(double.IsFinite));
                Assert.Equal(quantiles.Distinct().Order(), quantiles);
            }
        });
}
