using NodaTime;
using SpreadDesk.Domain.Forecasting.Ensemble.Learning;
using SpreadDesk.Domain.Markets;
using static SpreadDesk.Domain.Forecasting.Ensemble.Curves.ClockDay;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Drivers;

/// <summary>
/// Estimates wind, solar or load from the weather, as capacity × a ridge regression shared by all hours. The
/// regression remembers all seasons, while the capacity follows the fleet within weeks.
/// </summary>
internal sealed class WeatherRegression
{
    /// <summary>Before it has seen this many days, it gives no estimate.</summary>
    private const int WarmUpDays = 10;
    private const double HalfLifeDays = 365;
    private const double Penalty = 0.2;
    private const double CapacityRate = 0.04;
    private const double ProfileRate = 0.15;
    private const double LevelDiscount = 0.6;

    /// <summary>Neither an estimate nor a value learnt from exceeds the highest output so far by more.</summary>
    private const double MostGrowth = 1.5;

    private readonly SeriesKind kind;
    private readonly int inputs;
    private readonly ForgettingRidge ridge;

    /// <summary>For working days, Saturdays and Sundays. Wind and solar use the first alone.</summary>
    private readonly (RunningProfile Output, RunningProfile Index)[] profiles;
    private readonly RunningProfile errors = new(ProfileRate);
    private readonly Totals[] totals = [default];
    private readonly WeatherExample?[] last = [null];

    public WeatherRegression(WeatherSites sites)
    {
        (kind, inputs) = (sites.Kind, WeatherFeatures.Count(sites));
        ridge = new ForgettingRidge(inputs, 1, HalfLifeDays, Penalty);
        profiles =
        [
            .. Enumerable.Range(0, 3).Select(_ => (new RunningProfile(ProfileRate), new RunningProfile(ProfileRate))),
        ];
    }

    public IEnumerable<Array> State =>
        [
            .. ridge.State,
            .. profiles.SelectMany(profile => profile.Output.State.Concat(profile.Index.State)),
            .. errors.State,
            totals,
            last,
        ];

    /// <summary>In MW; null when too little has been learnt.</summary>
    public double[]? Estimate(WeatherDay weather) => Predict(Rows(weather));

    /// <returns>The estimate as it was before the day was learnt.</returns>
    public double[]? Learn(WeatherDay weather, double[] stored)
    {
        var (before, rows, profile) = (totals[0], Rows(weather), profiles[DayType(weather.Day)]);
        var estimate = Predict(rows);
        var limit = estimate is not null && before.Highest > 0 ? MostGrowth * before.Highest : double.PositiveInfinity;
        var output = ByHour(hour => Math.Min(stored[hour], limit));
        totals[0] = before.After(output, estimate);
        if (SunShift(weather.Day) is var shift and not 0)
        {
            Array.ForEach([profile.Output, profile.Index, errors], one => one.Shift(shift));
        }

        if (before.Capacity > 0 && profile.Output.Days > 0)
        {
            for (var hour = 0; hour < Hours; hour++)
            {
                rows[hour][inputs] = output[hour] / before.Capacity;
            }

            last[0] = new(weather, output, output.Less(profile.Output.Mean), weather.Index.Less(profile.Index.Mean));
            DayMeans.Discount(rows, LevelDiscount);
            ridge.LearnDay(rows);
        }

        errors.Add(output.Less(estimate ?? output));
        profile.Output.Add(output);
        profile.Index.Add(weather.Index);
        return estimate;
    }

    /// <summary>When the clocks change, the sun keeps its course and so moves by an hour on the clock.</summary>
    private int SunShift(DeliveryDay day) => kind.FollowsSun ? day.HourCount - Hours : 0;

    private int DayType(DeliveryDay day) =>
        kind != SeriesKind.Temperature || !day.IsOffDay ? 0
        : day.IsHoliday || day.Date.DayOfWeek == IsoDayOfWeek.Sunday ? 2
        : 1;

    private double[]? Predict(double[][] rows) =>
        totals[0] is { Days: >= WarmUpDays } now
            ? ByHour(hour =>
                Math.Clamp(now.Capacity * ridge.Predict(rows[hour].AsSpan(0, inputs)), 0, MostGrowth * now.Highest)
            )
            : null;

    /// <summary>Each row ends with room for its target.</summary>
    private double[][] Rows(WeatherDay weather)
    {
        var profile = profiles[DayType(weather.Day)] is { Output.Days: > 0 } own ? own : profiles[0];
        var perCapacity = totals[0].Capacity > 0 ? 1 / totals[0].Capacity : 0;
        var shift = SunShift(weather.Day);
        var features = new WeatherFeatures(
            weather,
            Usual: profile.Output.Mean.Shifted(shift).Times(perCapacity),
            UsualIndex: profile.Index.Mean.Shifted(shift),
            Latest: profile.Output.Last.Times(perCapacity),
            Bias: errors.Mean.Shifted(shift).Times(perCapacity),
            last[0] is { } day && day.Weather.Day.Date == weather.Day.Date.PlusDays(-1) ? day.Times(perCapacity) : null
        );
        return Curve.Rows(features.Columns(kind), inputs + 1);
    }

    /// <param name="Capacity">In MW: the unit of the regression's target.</param>
    private readonly record struct Totals(int Days, double Capacity, double Usual, double Highest)
    {
        /// <summary>The capacity grows by a share of the estimate's relative shortfall.</summary>
        public Totals After(double[] output, double[]? estimate)
        {
            var (mean, highest) = (output.Average(), Math.Max(Highest, output.Max()));
            var usual = Usual + (Math.Max(CapacityRate, 1.0 / (Days + 1)) * (mean - Usual));
            var shortfall =
                estimate is not null && usual > 0 ? Math.Clamp((mean - estimate.Average()) / usual, -1, 1) : 0;
            return new(Days + 1, Capacity > 0 ? Capacity * (1 + (CapacityRate * shortfall)) : highest, usual, highest);
        }
    }
}
