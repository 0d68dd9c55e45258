using SpreadDesk.Domain.Forecasting.Ensemble.Curves;
using SpreadDesk.Domain.Forecasting.Ensemble.Drivers;
using SpreadDesk.Domain.Forecasting.Ensemble.Learning;
using SpreadDesk.Domain.Forecasting.Ensemble.Scenarios;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Forecasting.Ensemble;

/// <summary>
/// The whole model: linear curves, networks that correct them, and scenarios around the result. Each stage forecasts a
/// day before it learns from it, so every error is out of sample and a new day costs one more step. Once shared it must
/// learn no more: use <see cref="Copy"/>.
/// </summary>
/// <param name="sources">How many optional sources each day has signals for.</param>
internal sealed class OnlineEnsemble(int sources) : ISharesMemory
{
    private const int DaysPerBlock = 16;
    private const long BytesPerDay = 17_000;

    private readonly LinearStage linear = new();
    private readonly CorrectionNetwork[] networks =
    [
        new(seed: 0, hidden: [48, 16], recency: 3.2),
        new(seed: 1, hidden: [48, 16], recency: 1.1),
        new(seed: 2, hidden: [32], recency: 3.2),
        new(seed: 3, hidden: [32], recency: 1.1),
    ];

    private readonly SourceCorrection correction = new(sources);
    private readonly ScenarioStage scenarios = new();

    /// <summary>A copy shares its past days with the ensemble that it came from.</summary>
    public object Origin { get; private init; } = new();

    public long SharedBytes => Past.Count * BytesPerDay;

    /// <summary>The days learnt from, oldest first.</summary>
    public IReadOnlyList<CurveExample> Past => linear.Past;

    private IEnumerable<Array> State =>
        [.. linear.State, .. networks.SelectMany(network => network.State), .. correction.State, .. scenarios.State];

    /// <param name="days">The same days that the snapshot was learnt from.</param>
    public static OnlineEnsemble Restore(EnsembleSnapshot snapshot, IReadOnlyList<ClockDay> days, Work work)
    {
        var ensemble = new OnlineEnsemble(days[0].Signals.Length);
        foreach (var (state, bytes) in ensemble.State.Zip(snapshot.State))
        {
            Buffer.BlockCopy(bytes, 0, state, 0, bytes.Length);
        }

        foreach (var (day, curves) in days.Zip(snapshot.Days))
        {
            work.Checkpoint();
            var point = new PointForecast(curves[^3], curves[^2]);
            var (context, members) = ensemble.linear.Restore(day, curves[..^3]);
            ensemble.scenarios.Add(ensemble.scenarios.Describe(context, members, point), curves[^1]);
        }

        return ensemble;
    }

    public EnsembleSnapshot Snapshot() =>
        new(
            [.. State.Select(EnsembleSnapshot.BytesOf)],
            [
                .. Past.Zip(scenarios.Past, double[][] (day, errors) =>
                    [
                        .. day.Members,
                        .. day.EstimatedMembers,
                        errors.Point.Prices,
                        errors.Point.Disagreement,
                        errors.StandardErrors,
                    ]
                ),
            ]
        );

    /// <param name="countApart">It will learn so many days of its own that they must not pass for shared.</param>
    public OnlineEnsemble Copy(bool countApart)
    {
        var copy = new OnlineEnsemble(sources) { Origin = countApart ? new() : Origin };
        foreach (var (from, to) in State.Zip(copy.State))
        {
            Array.Copy(from, to, from.Length);
        }

        copy.linear.Past.AddRange(linear.Past);
        copy.scenarios.Past.AddRange(scenarios.Past);
        copy.scenarios.Recent = scenarios.Recent;
        return copy;
    }

    public HourlyForecast Forecast(ClockDay day)
    {
        var (context, example) = linear.Forecast(day);
        return Combine(
            context,
            example,
            Array.ConvertAll(networks, network => network.Predict(example)),
            correction.Correct
        );
    }

    public ClockScenarios Scenarios(HourlyForecast forecast, Resolution resolution) =>
        scenarios.Scenarios(forecast, resolution);

    /// <summary>
    /// No stage depends on a later one, so they run side by side, each a block of days behind the one before it. The
    /// result is that of learning the days one by one.
    /// </summary>
    public void Learn(IReadOnlyList<ClockDay> days, Work work)
    {
        var blocks = (days.Count + DaysPerBlock - 1) / DaysPerBlock;
        DayInProgress[] toCorrect = [],
            toScore = [];
        for (var round = 0; round < blocks + 2; round++)
        {
            // The linear stage adds to its list meanwhile, so the networks read a copy.
            var (examples, toRead) = (linear.Past[..], days.Skip(round * DaysPerBlock).Take(DaysPerBlock).ToArray());
            DayInProgress[] read = [];
            Action[] stages =
            [
                () => read = Array.ConvertAll(toRead, Read),
                () => Array.ForEach(toScore, Score),
                .. networks.Select<CorrectionNetwork, Action>(
                    (_, index) => () => Array.ForEach(toCorrect, day => Correct(day, index, examples))
                ),
            ];
            work.Silent().For(stages.Length, index => stages[index]());
            (toScore, toCorrect) = (toCorrect, read);
            work.Progress?.Invoke((round + 1.0) / (blocks + 2));
        }
    }

    private DayInProgress Read(ClockDay day)
    {
        var (context, example) = linear.Learn(day);
        return new DayInProgress(Past.Count, context, example, new double[networks.Length][]);
    }

    private void Correct(DayInProgress day, int network, List<CurveExample> examples)
    {
        day.Curves[network] = networks[network].Predict(day.Example);
        if (TrainingSet.Of(examples, day.Number) is { IsEmpty: false } trainingSet)
        {
            networks[network].Learn(trainingSet, day.Number);
        }
    }

    private void Score(DayInProgress day) =>
        scenarios.Learn(Combine(day.Context, day.Example, day.Curves, correction.CorrectAndLearn));

    private HourlyForecast Combine(
        DayContext context,
        CurveExample example,
        double[][] curves,
        Func<ClockDay, MarketScaling, double[], double[]> correct
    )
    {
        var (prices, disagreement, atHour) = (
            new double[ClockDay.Hours],
            new double[ClockDay.Hours],
            new double[curves.Length]
        );
        for (var hour = 0; hour < prices.Length; hour++)
        {
            for (var network = 0; network < curves.Length; network++)
            {
                atHour[network] = curves[network][hour];
            }

            prices[hour] = atHour.Mean();
            disagreement[hour] = atHour.MeanDistance(prices[hour]);
        }

        prices = correct(context.Day, context.Scaling, prices);
        var point = new PointForecast(EnsembleSnapshot.Rounded(prices), EnsembleSnapshot.Rounded(disagreement));
        return scenarios.Describe(context, example.Members, point);
    }

    /// <param name="Number">Its place in the history, from 1.</param>
    /// <param name="Curves">Each network's forecast, once that has come to the day.</param>
    private sealed record DayInProgress(int Number, DayContext Context, CurveExample Example, double[][] Curves);
}
