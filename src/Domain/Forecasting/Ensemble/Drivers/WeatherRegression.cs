using NodaTime;
using SpreadDesk.Domain.Forecasting.Ensemble.Learning;
using SpreadDesk.Domain.Markets;
using static SpreadDesk.Domain.Forecasting.Ensemble.Curves.ClockDay;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Drivers;

/// <summary>
/// Estimates wind, solar or load from the weather, as capacity × a ridge regression shared by all hours. The regression
/// remembers all seasons, while the capacity follows the fleet within weeks.
/// </summary>
internal sealed class WeatherRegression
{
    /// <summary>Before it has learnt this many days, it gives no estimate.</summary>
    public const int WarmUpDays = 7;

    private const int SharedInputs = 25;
    private const double HalfLifeDays = 250;
    private const double Penalty = 0.3;
    private const double CapacityRate = 0.03;
    private const double ProfileRate = 0.15;
    private const double LevelDiscount = 0.5;

    /// <summary>Output may exceed the highest seen by this factor.</summary>
    private const double MostGrowth = 1.3;

    private static readonly double[] AfterMidnight = ByHour(hour => Math.Exp(-hour / 6.0));

    private readonly WeatherSites sites;
    private readonly int inputs;
    private readonly ForgettingRidge ridge;

    /// <summary>For working days, Saturdays and Sundays. Wind and solar use the first alone.</summary>
    private readonly (RunningProfile Output, RunningProfile Index)[] profiles;
    private readonly RunningProfile errors = new(ProfileRate);
    private readonly Totals[] totals = [default];

    public WeatherRegression(WeatherSites sites)
    {
        this.sites = sites;
        inputs = SharedInputs + sites.All.Length + sites.Newer.Length;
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
        ];

    /// <summary>In MW; null when the day lacks the weather, or too little has been learnt.</summary>
    public double[]? Estimate(MarketDay day) =>
        sites.Covers(day) && errors.Days >= WarmUpDays ? Predict(Rows(day, out _)) : null;

    /// <returns>The estimate as it was before the day was learnt.</returns>
    public double[]? Learn(MarketDay day, double[] output)
    {
        if (!sites.Covers(day))
        {
            return null;
        }

        var (before, rows) = (totals[0], Rows(day, out var index));
        var (estimate, isWarm) = (Predict(rows), errors.Days >= WarmUpDays);
        var (highest, mean) = (Math.Max(before.Highest, output.Max()), output.Average());
        var usual =
            before.UsualOutput + (Math.Max(CapacityRate, 1.0 / (errors.Days + 1)) * (mean - before.UsualOutput));

        // A fleet that appears, or a first output after none, starts the capacity at its size.
        var capacity =
            isWarm && before.Capacity > highest / 20 && usual > 0
                ? before.Capacity * (1 + (CapacityRate * Math.Clamp((mean - estimate.Average()) / usual, -1, 1)))
                : highest;
        totals[0] = new Totals(capacity, usual, highest, day.Date);
        if (capacity > 0)
        {
            for (var hour = 0; hour < Hours; hour++)
            {
                rows[hour][inputs] = output[hour] / capacity;
            }

            DayMeans.Discount(rows, LevelDiscount);
            ridge.LearnDay(rows);
        }

        errors.Add(ByHour(hour => isWarm ? output[hour] - estimate[hour] : 0));
        var profile = profiles[DayType(day)];
        profile.Output.Add(output);
        profile.Index.Add(index);
        return isWarm ? estimate : null;
    }

    private int DayType(MarketDay day) =>
        sites.Kind != SeriesKind.Temperature || !day.Day.IsOffDay ? 0
        : day.Day.IsHoliday || day.Date.DayOfWeek == IsoDayOfWeek.Sunday ? 2
        : 1;

    private double[] Predict(double[][] rows) =>
        ByHour(hour =>
            Math.Clamp(
                totals[0].Capacity * ridge.Predict(rows[hour].AsSpan(0, inputs)),
                0,
                MostGrowth * Math.Max(totals[0].Highest, 0)
            )
        );

    /// <summary>Each row ends with room for its target.</summary>
    private double[][] Rows(MarketDay day, out double[] index)
    {
        var weather = sites.Read(day);
        var oldest = weather.AsSpan(0, sites.Oldest.Length);
        index = WeatherSites.Mean(oldest, sites.Index);
        var (low, high) = OtherTransforms(oldest);
        var profile = profiles[DayType(day)] is { Output.Days: > 0 } own ? own : profiles[0];
        var perCapacity = totals[0].Capacity > 0 ? 1 / totals[0].Capacity : 0;
        var yesterday = totals[0].LastDate == day.Date.PlusDays(-1) ? perCapacity : 0;
        var (season, level, lastLevel) = (
            Math.SinCos(2 * Math.PI * day.Date.DayOfYear / 365.25),
            index.Average(),
            errors.Last.Average()
        );
        var (isLoad, date) = (sites.Kind == SeriesKind.Temperature, day.Date);
        var rows = new double[Hours][];
        for (var hour = 0; hour < Hours; hour++)
        {
            var (here, usual) = (index[hour], profile.Output.Mean[hour] * perCapacity);
            var calendar = isLoad ? usual : 0;
            ReadOnlySpan<double> shared =
            [
                sites.Kind.FollowsSun ? 0 : 1,
                3 * here,
                low[hour],
                high[hour],
                AtOrEdge(index, hour - 1) - here,
                AtOrEdge(index, hour + 1) - here,
                AtOrEdge(index, hour - 3) - here,
                AtOrEdge(index, hour + 3) - here,
                sites.Kind.FollowsSun ? level * usual : level - here,
                here * HourSines[hour],
                here * HourCosines[hour],
                here * ((HourCosines[hour] * HourCosines[hour]) - 0.5),
                here * season.Sin,
                here * season.Cos,
                here * season.Cos * HourCosines[hour],
                3 * usual,
                profile.Index.Mean[hour],
                2 * errors.Mean[hour] * perCapacity,
                2 * errors.Last[hour] * yesterday,
                2 * errors.Last[^1] * yesterday * AfterMidnight[hour],
                sites.Kind.FollowsSun ? 0 : 2 * lastLevel * yesterday,
                date.DayOfWeek == IsoDayOfWeek.Monday ? calendar * AfterMidnight[hour] : 0,
                date.DayOfWeek == IsoDayOfWeek.Friday ? calendar * hour / Hours : 0,
                day.Day.IsHoliday ? calendar : 0,
                !day.Day.IsOffDay && IsYearEnd(date) ? calendar : 0,
            ];
            var row = rows[hour] = new double[inputs + 1];
            shared.CopyTo(row);
            for (var site = 0; site < weather.Length; site++)
            {
                if (weather[site] is { } curve)
                {
                    row[SharedInputs + site] = sites.Index(curve[hour]) - here;
                    if (site >= oldest.Length)
                    {
                        // A newer site differs from the mean by a level too, which the days before it must not learn.
                        row[SharedInputs + site + sites.Newer.Length] = sites.Kind.FollowsSun ? here : 1;
                    }
                }
            }
        }

        return rows;
    }

    /// <summary>Two more transforms of the weather, from which the regression shapes its own response curve.</summary>
    private (double[], double[]) OtherTransforms(ReadOnlySpan<double[]?> weather) =>
        sites.Kind == SeriesKind.WindSpeed
            ? (
                WeatherSites.Mean(weather, speed => 2 * WeatherSites.PowerCurve(speed, 5)),
                WeatherSites.Mean(weather, speed => 2 * WeatherSites.PowerCurve(speed, 12))
            )
        : sites.Kind == SeriesKind.Irradiance
            ? (
                WeatherSites.Mean(weather, watts => Math.Sqrt(Math.Max(watts, 0) / 800)),
                WeatherSites.Mean(weather, watts => watts * watts / (800 * 800))
            )
        : (
            WeatherSites.Mean(weather, celsius => celsius / 20),
            WeatherSites.Mean(weather, WeatherSites.CoolingDegrees)
        );

    /// <param name="Capacity">In MW: the unit of the regression's target.</param>
    private readonly record struct Totals(double Capacity, double UsualOutput, double Highest, LocalDate LastDate);
}
