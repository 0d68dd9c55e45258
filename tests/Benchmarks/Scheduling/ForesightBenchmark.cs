using SpreadDesk.Domain;
using SpreadDesk.Domain.Forecasting;
using SpreadDesk.Domain.Forecasting.Given;
using SpreadDesk.Support;
using static SpreadDesk.Benchmarks.Scheduling.BacktestRun;

namespace SpreadDesk.Benchmarks.Scheduling;

internal sealed class ForesightBenchmark : IBenchmark
{
    public string Name => "foresight";

    public string Description => "Perfect foresight and the naive rule on the three test windows";

    public Task RunAsync(string[] arguments)
    {
        var model = new FlatModel();
        Of(RealData.PaperYears, model, PaperWindow, [PaperStrategy(5, 1), PaperStrategy(5, 2), PaperStrategy(10, 1), PaperStrategy(10, 2)])
            .Print("2016-03-14 to 2017-03-31");
        return Task.CompletedTask;
    }

    /// <summary>Forecasts no spread and so never trades, which leaves the yardsticks.</summary>
    private sealed class FlatModel : IForecastModel
    {
        public IDayForecast Forecast(ForecastInputs inputs, FitCache fits, Work work) => new GivenForecast(inputs.Slots, [new double[inputs.Slots.Count]]);

        public void Prepare(ForecastInputs inputs, FitCache fits, Work work)
        {
            // There is nothing to fit.
        }
    }
}
