using System.Text.Json;
using NodaTime;
using SpreadDesk.Domain.Backtesting;
using SpreadDesk.Domain.Forecasting;
using SpreadDesk.Domain.Forecasting.Given;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Domain.Scheduling;
using SpreadDesk.Domain.Tests.Scheduling;
using SpreadDesk.Support;

namespace SpreadDesk.Domain.Tests.Backtesting;

public sealed class BacktestTests
{
    private static readonly LocalDate Last = new(2024, 11, 1);
    private static readonly DateInterval Dates = new(Last.PlusDays(-9), Last);
    private static readonly MarketData Data = GeneratedData.Until(Last, 60);
    private static readonly Strategy[] Strategies = [new(), new() { Confidence = 0 }];

    /// <summary>The last 20 days' curves are the scenarios.</summary>
    private static readonly ScriptedModel Lookback = new(inputs => new GivenForecast(
        inputs.Slots,
        [
            .. inputs
                .Past(20)
                .Select(day => day.Day.ToClock(day.Price.Hours, Resolution.Hour))
                .Select(clock => inputs.Slots.Select(slot => clock[slot.ClockIndex]).ToArray()),
        ]
    ));

    [Fact]
    public void Parts_stored_as_JSON_and_joined_in_any_order_give_the_same_summary()
    {
        var whole = Run(Lookback, Dates);
        var parts = Run(Lookback, new(Dates.Start.PlusDays(3), Last), cores: 1)
            .Concat(Run(Lookback, new(Dates.Start, Dates.Start.PlusDays(2))));

        var stored = parts
            .Select(day => JsonSerializer.Deserialize<BacktestDay>(JsonSerializer.Serialize(day)))
            .OfType<BacktestDay>();

        Assert.Equal(
            JsonSerializer.Serialize(BacktestSummary.Of(whole, Strategies)),
            JsonSerializer.Serialize(BacktestSummary.Of(stored, Strategies))
        );
        Assert.Equal((9 * 276) + 300, BacktestSummary.Of(whole, Strategies).Forecast.Forecasts);
    }

    [Fact]
    public void A_day_trades_as_the_live_schedule_did_whatever_was_revised_after_the_gate_closed()
    {
        var model = new ScriptedModel(inputs => new GivenForecast(
            inputs.Slots,
            [inputs.Today[Series.Load].Hours.ToArray()]
        ));
        var onTime = new MarketData(RealData.Germany).With(
            GeneratedData.Values(Last, 5),
            RealData.Germany.Day(Last).GateClosure - Duration.FromHours(1)
        );
        var live = NoSolver.Scheduler.Plan(
            model.Forecast(ForecastInputs.Newest(onTime, Last, Resolution.Hour), new FitCache(), new Work()),
            Strategies[0],
            new Work()
        );

        var day = Assert.Single(Run(model, new(Last, Last), onTime.Revised(Series.Load, new(Last, Last), _ => 1)));

        Assert.NotEmpty(live.Trades);
        Assert.Equal(live.Trades, day.Strategies[0].Trades.Select(settled => settled.Trade));
        Assert.False(day.HasLateInputs);
        Assert.True(Run(model, new(Last, Last))[0].HasLateInputs);
    }

    [Fact]
    public void Days_that_are_not_ready_or_have_no_prices_are_listed_and_count_in_nothing()
    {
        var model = new ScriptedModel(inputs =>
            inputs.Day.Date == Last
                ? throw RefusalException.MissingForecast("No wind.")
                : Lookback.Forecast(inputs, new FitCache(), new Work())
        );

        var summary = BacktestSummary.Of(Run(model, new(Dates.Start, Last.PlusDays(1))), Strategies);

        Assert.Equal(["missing-forecast", "missing-prices"], summary.SkippedDays.Select(day => day.Code));
        var without = BacktestSummary.Of(Run(Lookback, new(Dates.Start, Last.PlusDays(-1))), Strategies);
        Assert.Equal(JsonSerializer.Serialize(without), JsonSerializer.Serialize(summary with { SkippedDays = [] }));
    }

    [Fact]
    public void With_no_scored_day_the_figures_are_null_and_never_NaN()
    {
        Strategy[] inQuarters = [new() { Resolution = Resolution.QuarterHour }];

        var summary = BacktestSummary.Of(
            new Backtest(Data, Lookback, inQuarters, NoSolver.Scheduler, new FitCache()).Run(Dates, new Work()),
            inQuarters
        );

        Assert.All(summary.SkippedDays, day => Assert.Contains("hourly prices only", day.Reason));
        Assert.Contains("\"Pinball\":null", JsonSerializer.Serialize(summary));
    }

    [Fact]
    public void A_model_that_knows_the_prices_earns_perfect_foresight_and_breaches_nothing()
    {
        var oracle = new ScriptedModel(inputs => new GivenForecast(
            inputs.Slots,
            [Data.Day(inputs.Day.Date).Price.Hours.ToArray()]
        ));

        var summary = BacktestSummary.Of(Run(oracle, Dates), Strategies);

        Assert.Equal((0, 0, 0), (summary.Forecast.Pinball, summary.Forecast.BelowQ05, summary.Forecast.AboveQ95));
        Assert.All(summary.Strategies, result =>
            Assert.Equal(
                (1, 0, 0),
                (result.ShareOfPerfectForesight, result.QuantileBreaches, result.DayBreaches.Breaches)
            )
        );
    }

    [Fact]
    public void Cancellation_stops_it()
    {
        using var cancellation = new CancellationTokenSource();
        var work = new Work { Cancellation = cancellation.Token, Progress = _ => cancellation.Cancel() };

        Assert.Throws<OperationCanceledException>(() =>
            new Backtest(Data, Lookback, Strategies, NoSolver.Scheduler, new FitCache()).Run(Dates, work)
        );
    }

    [Theory]
    [InlineData(5, 1, 5957.07, 4229, 34)]
    [InlineData(10, 2, 4293.75, 2346, 84)]
    public void The_yardsticks_on_the_papers_window_equal_the_reference(
        double cost,
        int cycles,
        double perfect,
        double naive,
        int naiveLossDays
    )
    {
        Strategy[] strategies =
        [
            new()
            {
                Battery = new(
                    new()
                    {
                        DischargeEfficiency = 0.8,
                        CostPerMwh = cost,
                        MaxCycles = cycles,
                    }
                ),
                Settlement = Settlement.Paper,
            },
        ];

        var days = new Backtest(
            RealData.PaperYears,
            ScriptedModel.Flat,
            strategies,
            NoSolver.Scheduler,
            new FitCache()
        ).Run(new DateInterval(new LocalDate(2016, 3, 14), new LocalDate(2017, 3, 31)), new Work());

        var result = BacktestSummary.Of(days, strategies).Strategies[0];
        Assert.Equal(perfect, result.PerfectForesightPayoff, 0.005);
        Assert.Equal(naive, result.NaivePayoff, 0.5);
        Assert.Equal(naiveLossDays, days.Count(day => day.Strategies[0].NaivePayoff.IsLoss()));
    }

    private static BacktestDay[] Run(
        IForecastModel model,
        DateInterval dates,
        MarketData? data = null,
        int cores = 2
    ) =>
        new Backtest(data ?? Data, model, Strategies, NoSolver.Scheduler, new FitCache()).Run(
            dates,
            new Work { Cores = cores }
        );
}
