using SpreadDesk.Domain.Forecasting.Ensemble.Curves;
using SpreadDesk.Domain.Forecasting.Ensemble.Drivers;
using SpreadDesk.Domain.Forecasting.Ensemble.QuarterHours;
using SpreadDesk.Domain.Forecasting.Ensemble.Risk;

namespace SpreadDesk.Domain.Forecasting.Ensemble;

/// <summary>
/// The whole model, which walks through the history: it forecasts a day, sees the prices, and learns. Every error that
/// its risk rests on is therefore out of sample, and a new day costs one more step. Once shared it must learn no more:
/// use <see cref="Copy"/>.
/// </summary>
/// <param name="sources">How many optional sources each day has signals for.</param>
internal sealed class OnlineEnsemble(int sources) : ISharesMemory
{
    /// <summary>The first days' forecasts rest on so little that their errors would teach the wrong things.</summary>
    private const int WarmUpDays = 14;
    private const int DaysReplayed = 1500;
    private const long BytesPerDay = 24_000;

    private readonly ILinearModel[] members = [new HourlyRegression(), new MeritOrderRegression()];
    private readonly CorrectionNetwork[] curves =
    [
        new(seed: 0, hidden: [48, 16], recency: 3.2),
        new(seed: 1, hidden: [48, 16], recency: 1.1),
        new(seed: 2, hidden: [32], recency: 3.2),
        new(seed: 3, hidden: [32], recency: 1.1),
    ];

    private readonly SourceCorrection correction = new(sources);
    private readonly QuantileNetwork[] quantiles = [new(seed: 4, recency: 1.2), new(seed: 5, recency: 2.6)];
    private readonly TailCalibration tradeTails = new();
    private readonly TailCalibration priceTails = new();
    private readonly List<HourlyForecast> past = [];

    /// <summary>A copy shares its past days with the ensemble that it came from.</summary>
    public object Origin { get; private init; } = new();

    public long SharedBytes => past.Count * BytesPerDay;

    public QuarterHourModel Quarters { get; } = new();

    /// <summary>The days learnt from, as each was forecast.</summary>
    public IReadOnlyList<HourlyForecast> Past => past;

    /// <summary>Those of them that the networks train on and the scenarios are drawn from.</summary>
    public IReadOnlyList<HourlyForecast> TrainingSet =>
        past[Math.Min(Math.Max(WarmUpDays, past.Count - DaysReplayed), past.Count)..];

    private IEnumerable<Array> State =>
        [
            .. members.SelectMany(member => member.State),
            .. curves.SelectMany(network => network.State),
            .. correction.State,
            .. quantiles.SelectMany(network => network.State),
            .. tradeTails.State,
            .. priceTails.State,
            .. Quarters.State,
        ];

    /// <param name="days">The same days that the snapshot was learnt from.</param>
    public static OnlineEnsemble Restore(EnsembleSnapshot snapshot, IReadOnlyList<ClockDay> days, Work work)
    {
        var ensemble = new OnlineEnsemble(days[0].Signals.Length);
        foreach (var (state, bytes) in ensemble.State.Zip(snapshot.State))
        {
            Buffer.BlockCopy(bytes, 0, state, 0, bytes.Length);
        }

        foreach (var (day, point) in days.Zip(snapshot.Points))
        {
            work.Checkpoint();
            var context = ensemble.ContextOf(day);
            ensemble.past.Add(ensemble.Record(context, new HourFeatures(context, point.Members, ensemble.past), point));
        }

        return ensemble;
    }

    public EnsembleSnapshot Snapshot() =>
        new([.. State.Select(EnsembleSnapshot.BytesOf)], [.. past.Select(day => day.Point)]);

    /// <param name="countApart">It will learn so many days of its own that they must not pass for shared.</param>
    public OnlineEnsemble Copy(bool countApart)
    {
        var copy = new OnlineEnsemble(sources) { Origin = countApart ? new() : Origin };
        foreach (var (from, to) in State.Zip(copy.State))
        {
            Array.Copy(from, to, from.Length);
        }

        copy.past.AddRange(past);
        return copy;
    }

    public HourlyForecast Forecast(ClockDay day) => Forecast(ContextOf(day), correction.Correct);

    public HourlyRisk Risk(HourlyForecast forecast) => new(forecast, quantiles, tradeTails, priceTails);

    public void Learn(ClockDay day, Work work)
    {
        var context = ContextOf(day);
        var forecast = Forecast(context, correction.CorrectAndLearn);
        past.Add(forecast);

        // The longest steps come first, so that the cores finish together.
        List<Action> steps = [];
        if (past.Count > WarmUpDays)
        {
            var trainingSet = TrainingSet;
            steps.Add(() => LearnRisk(forecast, trainingSet));
            steps.AddRange(
                curves.Select<CorrectionNetwork, Action>(network => () => network.Learn(trainingSet, past.Count))
            );
        }

        steps.AddRange(members.Select<ILinearModel, Action>(member => () => member.Learn(context)));
        work.For(steps.Count, index => steps[index]());
    }

    /// <summary>The calibration must score the quantile networks before they have seen the day.</summary>
    private void LearnRisk(HourlyForecast forecast, IReadOnlyList<HourlyForecast> trainingSet)
    {
        var risk = Risk(forecast);
        if (QuarterDay.HasQuarterPrices(forecast.Day.Source))
        {
            Quarters.Learn(forecast, risk);
        }

        risk.Calibrate();
        Array.ForEach(quantiles, network => network.Learn(trainingSet, past.Count));
    }

    /// <summary>The very first day has nothing before it, and stands in for its own past.</summary>
    private DayContext ContextOf(ClockDay day) =>
        past.Count == 0
            ? new DayContext(day, new MarketScaling().After(day), [day])
            : new DayContext(
                day,
                past[^1].Scaling.After(past[^1].Day),
                [.. past.TakeLast(DayContext.DaysBack).Select(forecast => forecast.Day)]
            );

    private HourlyForecast Forecast(DayContext context, Func<ClockDay, MarketScaling, double[], double[]> correct)
    {
        double[][] linear = [.. members.SelectMany(member => member.Predict(context)).Select(PointForecast.Rounded)];
        var hours = new HourFeatures(context, linear, past);
        var answers = Array.ConvertAll(curves, network => network.Predict(hours, context.Scaling));
        var prices = ClockDay.ByHour(hour => answers.Average(curve => curve[hour]));
        var disagreement = ClockDay.ByHour(hour => answers.Average(curve => Math.Abs(curve[hour] - prices[hour])));
        prices = correct(context.Day, context.Scaling, prices);
        return Record(
            context,
            hours,
            new PointForecast(linear, PointForecast.Rounded(prices), PointForecast.Rounded(disagreement))
        );
    }

    private HourlyForecast Record(DayContext context, HourFeatures hours, PointForecast point)
    {
        var errors = past.Count == 0 ? new TrackedErrors() : past[^1].Trades.Errors.After(past[^1]);
        return new HourlyForecast(
            context.Day,
            context.Scaling,
            hours,
            point,
            new TradeFeatures(context, hours, point, errors)
        );
    }
}
