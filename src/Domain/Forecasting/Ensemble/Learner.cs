using SpreadDesk.Domain.Forecasting.Ensemble.Curves;
using SpreadDesk.Domain.Forecasting.Ensemble.QuarterHours;
using SpreadDesk.Domain.Forecasting.Ensemble.Risk;

namespace SpreadDesk.Domain.Forecasting.Ensemble;

/// <summary>
/// The whole model, which walks through the history: it forecasts a day, sees the prices, and learns. Every error that
/// its risk rests on is therefore out of sample, and a new day costs one more step. Once shared it must learn no more:
/// use <see cref="Copy"/>.
/// </summary>
internal sealed class Learner : ISharesMemory
{
    /// <summary>The first days' forecasts rest on so little that their errors would teach the wrong things.</summary>
    private const int WarmUpDays = 14;
    private const int DaysReplayed = 1500;
    private const long BytesPerDay = 24_000;

    private readonly ILinearMembers[] members = [new CurveRegression(), new SupplyCurve()];
    private readonly CurveNetwork[] curves =
    [
        new(seed: 0, hidden: [48, 16], recency: 3.2),
        new(seed: 1, hidden: [48, 16], recency: 1.1),
        new(seed: 2, hidden: [32], recency: 3.2),
        new(seed: 3, hidden: [32], recency: 1.1),
    ];

    private readonly QuantileNetwork[] quantiles = [new(seed: 4, recency: 1.2), new(seed: 5, recency: 2.6)];
    private readonly TailCalibration tradeTails = new();
    private readonly TailCalibration priceTails = new();
    private readonly List<DayOutlook> past = [];

    /// <summary>A copy shares its past days with the learner that it came from.</summary>
    public object Origin { get; private init; } = new();

    public long SharedBytes => past.Count * BytesPerDay;

    public QuarterLearner Quarters { get; } = new();

    /// <summary>The days learnt from, as each was forecast.</summary>
    public IReadOnlyList<DayOutlook> Past => past;

    /// <summary>Those of them that the networks train on and the scenarios are drawn from.</summary>
    public IReadOnlyList<DayOutlook> Lessons =>
        past[Math.Min(Math.Max(WarmUpDays, past.Count - DaysReplayed), past.Count)..];

    private IEnumerable<Array> State =>
        [
            .. members.SelectMany(member => member.State),
            .. curves.SelectMany(network => network.State),
            .. quantiles.SelectMany(network => network.State),
            .. tradeTails.State,
            .. priceTails.State,
            .. Quarters.State,
        ];

    /// <param name="days">The same days that the snapshot was learnt from.</param>
    public static Learner Restore(LearnerSnapshot snapshot, IEnumerable<ClockDay> days, Work work)
    {
        var learner = new Learner();
        foreach (var (state, bytes) in learner.State.Zip(snapshot.State))
        {
            Buffer.BlockCopy(bytes, 0, state, 0, bytes.Length);
        }

        foreach (var (day, point) in days.Zip(snapshot.Points))
        {
            work.Checkpoint();
            var setting = learner.SettingOf(day);
            learner.past.Add(learner.Outlook(setting, new HourFeatures(setting, point.Members, learner.past), point));
        }

        return learner;
    }

    public LearnerSnapshot Snapshot() =>
        new([.. State.Select(LearnerSnapshot.BytesOf)], [.. past.Select(day => day.Point)]);

    /// <param name="countApart">It will learn so many days of its own that they must not pass for shared.</param>
    public Learner Copy(bool countApart)
    {
        var copy = new Learner { Origin = countApart ? new() : Origin };
        foreach (var (from, to) in State.Zip(copy.State))
        {
            Array.Copy(from, to, from.Length);
        }

        copy.past.AddRange(past);
        return copy;
    }

    public DayOutlook Foresee(ClockDay day) => Foresee(SettingOf(day));

    public HourlyRisk Risk(DayOutlook outlook) => new(outlook, quantiles, tradeTails, priceTails);

    public void Learn(ClockDay day, Work work)
    {
        var setting = SettingOf(day);
        var outlook = Foresee(setting);
        past.Add(outlook);

        // The longest steps come first, so that the cores finish together.
        List<Action> steps = [];
        if (past.Count > WarmUpDays)
        {
            var lessons = Lessons;
            steps.Add(() => LearnRisk(outlook, lessons));
            steps.AddRange(curves.Select<CurveNetwork, Action>(network => () => network.Learn(lessons, past.Count)));
        }

        steps.AddRange(members.Select<ILinearMembers, Action>(member => () => member.Learn(setting)));
        work.For(steps.Count, index => steps[index]());
    }

    /// <summary>The calibration must score the quantile networks before they have seen the day.</summary>
    private void LearnRisk(DayOutlook outlook, IReadOnlyList<DayOutlook> lessons)
    {
        var risk = Risk(outlook);
        if (QuarterDay.HasQuarterPrices(outlook.Day.Source))
        {
            Quarters.Learn(outlook, risk);
        }

        risk.Calibrate();
        Array.ForEach(quantiles, network => network.Learn(lessons, past.Count));
    }

    /// <summary>The very first day has nothing before it, and stands in for its own past.</summary>
    private DaySetting SettingOf(ClockDay day) =>
        past.Count == 0
            ? new DaySetting(day, new Yardstick().After(day), [day])
            : new DaySetting(
                day,
                past[^1].Yardstick.After(past[^1].Day),
                [.. past.TakeLast(DaySetting.DaysBack).Select(outlook => outlook.Day)]
            );

    private DayOutlook Foresee(DaySetting setting)
    {
        double[][] linear = [.. members.SelectMany(member => member.Predict(setting)).Select(PointForecast.Rounded)];
        var hours = new HourFeatures(setting, linear, past);
        var answers = Array.ConvertAll(curves, network => network.Predict(hours, setting.Yardstick));
        var prices = ClockDay.Curve(hour => answers.Average(curve => curve[hour]));
        var doubt = ClockDay.Curve(hour => answers.Average(curve => Math.Abs(curve[hour] - prices[hour])));
        return Outlook(
            setting,
            hours,
            new PointForecast(linear, PointForecast.Rounded(prices), PointForecast.Rounded(doubt))
        );
    }

    private DayOutlook Outlook(DaySetting setting, HourFeatures hours, PointForecast point)
    {
        var errors = past.Count == 0 ? new TrackedErrors() : past[^1].Trades.Errors.After(past[^1]);
        return new DayOutlook(
            setting.Day,
            setting.Yardstick,
            hours,
            point,
            new TradeFeatures(setting, hours, point, errors)
        );
    }
}
