using SpreadDesk.Domain.Forecasting.Ensemble.Curves;
using SpreadDesk.Domain.Forecasting.Ensemble.QuarterHours;
using SpreadDesk.Domain.Forecasting.Ensemble.Risk;

namespace SpreadDesk.Domain.Forecasting.Ensemble;

/// <summary>
/// The whole model, which walks through the history: it forecasts a day, sees the prices, and learns. Every error that its risk
/// rests on is therefore out of sample, and a new day costs one more step. Once shared it must learn no more: use <see cref="Copy"/>.
/// </summary>
internal sealed class Learner
{
    private const int CurveNetworks = 4;
    private const int QuantileNetworks = 2;

    /// <summary>The first days' forecasts rest on so little that their errors would teach the wrong things.</summary>
    private const int WarmUpDays = 14;
    private const int DaysReplayed = 1500;
    private const double LongHalfLife = 400;
    private const double ShortHalfLife = 70;
    private const double LongPenalty = 25;
    private const double ShortPenalty = 15;
    private const double SlowSupplyHalfLife = 60;
    private const double FastSupplyHalfLife = 12;
    private const double SupplyPenalty = 3;

    private readonly ILinearMember[] members =
    [
        new CurveRegression(LongHalfLife, LongPenalty), new CurveRegression(ShortHalfLife, ShortPenalty),
        new SupplyCurve(SlowSupplyHalfLife, SupplyPenalty), new SupplyCurve(FastSupplyHalfLife, SupplyPenalty),
    ];

    private readonly CurveNetwork[] curves = [.. Enumerable.Range(0, CurveNetworks).Select(seed => new CurveNetwork(seed))];
    private readonly QuantileNetwork[] quantiles = [.. Enumerable.Range(CurveNetworks, QuantileNetworks).Select(seed => new QuantileNetwork(seed))];
    private readonly TailCalibration calibration = new();
    private readonly List<DayOutlook> past = [];

    public QuarterLearner Quarters { get; } = new();

    /// <summary>The days learnt from, as each was forecast.</summary>
    public IReadOnlyList<DayOutlook> Past => past;

    public IReadOnlyList<DayOutlook> Lessons => past[Math.Min(Math.Max(WarmUpDays, past.Count - DaysReplayed), past.Count)..];

    private IEnumerable<Array> State =>
    [
        .. members.Select(member => member.State), .. curves.SelectMany(network => network.State),
        .. quantiles.SelectMany(network => network.State), calibration.State, .. Quarters.State,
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

    public LearnerSnapshot Snapshot() => new([.. State.Select(LearnerSnapshot.BytesOf)], [.. past.Select(day => day.Point)]);

    public Learner Copy()
    {
        var copy = new Learner();
        foreach (var (from, to) in State.Zip(copy.State))
        {
            Array.Copy(from, to, from.Length);
        }

        copy.past.AddRange(past);
        return copy;
    }

    public DayOutlook Foresee(ClockDay day) => Foresee(SettingOf(day));

    public HourlyRisk Risk(DayOutlook outlook) => new(outlook, quantiles, calibration);

    public void Learn(ClockDay day, Work work)
    {
        var setting = SettingOf(day);
        var outlook = Foresee(setting);
        past.Add(outlook);
        Array.ForEach(members, member => member.Learn(setting));
        if (past.Count <= WarmUpDays)
        {
            return;
        }

        var risk = Risk(outlook);
        if (QuarterDay.HasQuarterPrices(day.Source))
        {
            Quarters.Learn(outlook, risk);
        }

        calibration.Learn(risk.Outcomes());
        var lessons = Lessons;
        work.For(quantiles.Length + curves.Length, index =>
        {
            if (index < quantiles.Length)
            {
                quantiles[index].Learn(lessons, past.Count);
            }
            else
            {
                curves[index - quantiles.Length].Learn(lessons, past.Count);
            }
        });
    }

    /// <summary>The very first day has nothing before it, and stands in for its own past.</summary>
    private DaySetting SettingOf(ClockDay day) => past.Count == 0
        ? new DaySetting(day, new Yardstick().After(day), [day])
        : new DaySetting(day, past[^1].Yardstick.After(past[^1].Day), [.. past.TakeLast(DaySetting.DaysBack).Select(outlook => outlook.Day)]);

    private DayOutlook Foresee(DaySetting setting)
    {
        var linear = Array.ConvertAll(members, member => PointForecast.Rounded(member.Predict(setting)));
        var hours = new HourFeatures(setting, linear, past);
        var answers = Array.ConvertAll(curves, network => network.Predict(hours, setting.Yardstick));
        var prices = ClockDay.Curve(hour => answers.Average(curve => curve[hour]));
        var doubt = ClockDay.Curve(hour => answers.Average(curve => Math.Abs(curve[hour] - prices[hour])));
        return Outlook(setting, hours, new PointForecast(linear, PointForecast.Rounded(prices), PointForecast.Rounded(doubt)));
    }

    private DayOutlook Outlook(DaySetting setting, HourFeatures hours, PointForecast point) =>
        new(setting.Day, setting.Yardstick, hours, point, new TradeFeatures(setting, hours, point, past.LastOrDefault()));
}
