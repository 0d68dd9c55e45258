using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using SpreadDesk.Domain.Forecasting.Ensemble.Curves;
using SpreadDesk.Domain.Forecasting.Ensemble.Learning;
using SpreadDesk.Domain.Forecasting.Ensemble.QuarterHours;
using SpreadDesk.Domain.Markets;
using static SpreadDesk.Domain.Forecasting.Ensemble.Curves.ClockDay;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Scenarios;

/// <summary>
/// The ensemble's last stage, a filtered historical simulation: the standardised errors of similar past days and their
/// mirror images are transformed to the day in hand, added to its point forecast, and calibrated.
/// </summary>
internal sealed class ScenarioStage
{
    /// <summary>Until there are this many days to draw from, errors are standardised by their recent size.</summary>
    private const int FewestDays = 8;

    /// <summary>A normal distribution's mean absolute deviation, in standard deviations.</summary>
    private const double NormalDeviation = 0.8;

    /// <summary>Standard errors z are kept as w·asinh(z / w), which limits the pull of a spike on later days.</summary>
    private const double AsinhWidth = 2;

    private readonly ErrorNetwork[] networks = [new(seed: 4, recency: 1.2), new(seed: 5, recency: 2.2)];
    private readonly WidthCalibration width = new();
    private readonly PayoffCalibration payoff = new();
    private readonly QuarterHourModel quarters = new();

    /// <summary>Reused from day to day while learning, which only one thread does.</summary>
    private readonly ClockScenarios scratch = new(Hours);

    /// <summary>The days learnt from, oldest first.</summary>
    public List<ErrorExample> Past { get; } = [];

    /// <summary>After the last of those days.</summary>
    public RecentErrors Recent { get; set; } = new();

    public IEnumerable<Array> State =>
        [.. networks.SelectMany(network => network.State), .. width.State, .. payoff.State, .. quarters.State];

    public HourlyForecast Describe(DayContext context, double[][] members, PointForecast point) =>
        new(context.Day, context.Scaling, point, new ErrorFeatures(context, members, point, Recent));

    public ClockScenarios Scenarios(HourlyForecast forecast, Resolution resolution)
    {
        var hours = Draw(forecast, new ClockScenarios(Hours));
        payoff.Apply(hours, forecast.Scaling);
        return resolution == Resolution.Hour ? hours : quarters.Scenarios(forecast, hours);
    }

    /// <summary>Scores the day's scenarios before the networks have seen it, and then trains those.</summary>
    public void Learn(HourlyForecast forecast)
    {
        var (prices, means) = (forecast.Day.Price, forecast.Point.Prices);
        var sizes = ByHour(hour => forecast.Features.Units[hour]);
        if (TrainingSet.Of(Past, Past.Count).Length >= FewestDays)
        {
            var hours = Draw(forecast, scratch);
            (means, sizes) = (hours.Means(), hours.Deviations());
            payoff.Learn(payoff.Apply(hours, forecast.Scaling), prices);
            width.Learn(hours, prices);
            if (QuarterDay.HasQuarterPrices(forecast.Day.Source))
            {
                quarters.Learn(forecast, hours);
            }
        }

        var standard = ByHour(hour =>
            NormalDeviation * (prices[hour] - means[hour]) / (sizes[hour] + MarketScaling.MinScale)
        );
        Add(
            forecast,
            EnsembleSnapshot.Rounded(Array.ConvertAll(standard, z => AsinhWidth * Math.Asinh(z / AsinhWidth)))
        );
        Array.ForEach(networks, network => network.Learn(Past));
    }

    /// <summary>Adds a day without training on it, as when it is restored.</summary>
    public void Add(HourlyForecast forecast, double[] standardErrors)
    {
        Past.Add(new ErrorExample(forecast, standardErrors));
        Recent = Recent.After(forecast.Point.Prices, forecast.Day.Price, forecast.Scaling.PriceScale);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ClockScenarios Draw(HourlyForecast forecast, ClockScenarios scenarios)
    {
        var (point, features) = (forecast.Point.Prices, forecast.Features);
        var days = SimilarDays.Find(TrainingSet.Of(Past, Past.Count), point, ClockScenarios.Count / 2);
        var transform = new ErrorTransform(
            ErrorNetwork.Predict(networks, features),
            features.Units,
            stackalloc Vector256<float>[ErrorTransform.Length]
        );
        var factor = (float)width.Factor;
        Span<float> errors = stackalloc float[Hours];
        for (var index = 0; index < ClockScenarios.Count; index++)
        {
            // A short history is used again, each day's shape with another day's level.
            var (round, day) = Math.DivRem(index / 2, days.Length);
            var factors = round == 0 ? days[day] : days[day] with { Level = days[(day + round) % days.Length].Level };
            transform.Apply(factors, index % 2 == 0 ? factor : -factor, errors);
            for (var hour = 0; hour < Hours; hour++)
            {
                scenarios.BySlot[hour][index] = errors[hour];
            }
        }

        AmplitudeCoupling.Apply(scenarios, point);
        for (var hour = 0; hour < Hours; hour++)
        {
            Vectors.Add(point[hour], scenarios.BySlot[hour]);
        }

        return scenarios;
    }
}
