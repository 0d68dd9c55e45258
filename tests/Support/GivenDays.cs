using NodaTime;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Forecasting;
using SpreadDesk.Domain.Forecasting.Given;
using SpreadDesk.Domain.Markets;
using Xunit;

namespace SpreadDesk.Support;

/// <summary>Forecasts written out by a test, for the first slots of an ordinary day.</summary>
internal static class GivenDays
{
    public static DeliveryDay Day { get; } = RealData.Germany.Day(new LocalDate(2025, 6, 12));

    public static GivenForecast Hours(params double[][] curves) => At(Resolution.Hour, curves);

    public static GivenForecast At(Resolution resolution, double[][] curves) =>
        new([.. Day.Slots(resolution).Take(curves[0].Length)], curves);

    /// <summary>24 prices: these, and the last of them for the rest of the day.</summary>
    public static double[] Then(params double[] first) =>
        [.. first, .. Enumerable.Repeat(first[^1], 24 - first.Length)];

    /// <summary>Checks a property on the same random cases in every run. A failure names its seed.</summary>
    public static void ForSeeds(int count, Action<Random> property) =>
        Assert.All(Enumerable.Range(0, count), seed => property(new Random(seed)));

    /// <summary>Scenarios around a jagged curve that is often below zero, in whole cents.</summary>
    public static double[][] RandomCurves(Random random, int slots, int scenarios)
    {
        var level = random.Next(-150, 100);
        double[] curve = [.. Enumerable.Range(0, slots).Select(_ => level + (100 * random.NextDouble()))];
        double[] noise = [.. curve.Select(_ => 60 * random.NextDouble())];
        return
        [
            .. Enumerable
                .Range(0, scenarios)
                .Select(_ =>
                    curve
                        .Zip(noise, (price, size) => Math.Round(price + (size * (random.NextDouble() - 0.5)), 2))
                        .ToArray()
                ),
        ];
    }
}

/// <summary>A model that is a function written by a test.</summary>
internal sealed class ScriptedModel(Func<ForecastInputs, IDayForecast> forecast) : IForecastModel
{
    /// <summary>Forecasts no spread and so never trades, which leaves a backtest's yardsticks.</summary>
    public static ScriptedModel Flat { get; } =
        new(inputs => new GivenForecast(inputs.Slots, [new double[inputs.Slots.Count]]));

    public IDayForecast Forecast(ForecastInputs inputs, FitCache fits, Work work) => forecast(inputs);

    public void Prepare(ForecastInputs inputs, FitCache fits, Work work)
    {
        // There is nothing to fit.
    }
}
