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
    private const int SharedInputs = 29;
    private const double HalfLifeDays = 250;
    private const double Penalty = 0.3;
    private const double CapacityRate = 0.04;
    private const double ProfileRate = 0.15;
    private const double LevelDiscount = 0.6;

    /// <summary>Neither an estimate nor a value learnt from exceeds the highest output so far by more.</summary>
    private const double MostGrowth = 1.5;

    private static readonly double[] AfterMidnight = ByHour(hour => Math.Exp(-hour / 6.0));

    private readonly WeatherSites sites;
    private readonly int inputs;
    private readonly ForgettingRidge ridge;

    /// <summary>For working days, Saturdays and Sundays. Wind and solar use the first alone.</summary>
    private readonly (RunningProfile Output, RunningProfile Index)[] profiles;

    /// <summary>The last day's departures from its profiles.</summary>
    private readonly double[] lastOutput = new double[Hours];
    private readonly double[] lastIndex = new double[Hours];
    private readonly RunningProfile errors = new(ProfileRate);
    private readonly Totals[] totals = [default];

    public WeatherRegression(WeatherSites sites)
    {
        this.sites = sites;
        inputs = SharedInputs + sites.ContrastCount;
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
            lastOutput,
            lastIndex,
            totals,
        ];

    /// <summary>In MW; null when the day lacks the weather, or too little has been learnt.</summary>
    public double[]? Estimate(MarketDay day) => sites.Covers(day) ? Predict(Rows(day, out _)) : null;

    /// <returns>The estimate as it was before the day was learnt.</returns>
    public double[]? Learn(MarketDay day, double[] stored)
    {
        if (!sites.Covers(day))
        {
            return null;
        }

        var (before, rows, profile) = (totals[0], Rows(day, out var index), profiles[DayType(day)]);
        var estimate = Predict(rows);
        var limit = estimate is not null && before.Highest > 0 ? MostGrowth * before.Highest : double.PositiveInfinity;
        var output = ByHour(hour => Math.Min(stored[hour], limit));
        totals[0] = before.After(day.Date, output, estimate);
        if (before.Capacity > 0 && profile.Output.Days > 0)
        {
            for (var hour = 0; hour < Hours; hour++)
            {
                rows[hour][inputs] = output[hour] / before.Capacity;
                (lastOutput[hour], lastIndex[hour]) = (
                    output[hour] - profile.Output.Mean[hour],
                    index[hour] - profile.Index.Mean[hour]
                );
            }

            DayMeans.Discount(rows, LevelDiscount);
            ridge.LearnDay(rows);
        }

        errors.Add(ByHour(hour => output[hour] - (estimate ?? output)[hour]));
        profile.Output.Add(output);
        profile.Index.Add(index);
        return estimate;
    }

    private int DayType(MarketDay day) =>
        sites.Kind != SeriesKind.Temperature || !day.Day.IsOffDay ? 0
        : day.Day.IsHoliday || day.Date.DayOfWeek == IsoDayOfWeek.Sunday ? 2
        : 1;

    private double[]? Predict(double[][] rows) =>
        totals[0] is { Days: >= WarmUpDays } now
            ? ByHour(hour =>
                Math.Clamp(now.Capacity * ridge.Predict(rows[hour].AsSpan(0, inputs)), 0, MostGrowth * now.Highest)
            )
            : null;

    /// <summary>Each row ends with room for its target. A larger factor lessens an input's penalty.</summary>
    private double[][] Rows(MarketDay day, out double[] index)
    {
        (var means, var contrasts) = sites.Features(day);
        (index, var low, var high) = (means[0], means[1], means[2]);
        var profile = profiles[DayType(day)] is { Output.Days: > 0 } own ? own : profiles[0];
        var perCapacity = totals[0].Capacity > 0 ? 1 / totals[0].Capacity : 0;
        var yesterday = totals[0].LastDate == day.Date.PlusDays(-1) ? 2 : 0;
        var (season, level) = (Math.SinCos(2 * Math.PI * day.Date.DayOfYear / 365.25), index.Average());
        var (isLoad, date, constant) = (sites.Kind == SeriesKind.Temperature, day.Date, sites.Kind.FollowsSun ? 0 : 1);
        var rows = new double[Hours][];
        for (var hour = 0; hour < Hours; hour++)
        {
            var (here, usual) = (index[hour], profile.Output.Mean[hour] * perCapacity);
            var calendar = isLoad ? usual : 0;
            ReadOnlySpan<double> shared =
            [
                constant,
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
                2 * errors.Mean[hour] * perCapacity,
                profile.Index.Mean[hour],
                yesterday * lastOutput[hour] * perCapacity,
                yesterday * lastIndex[hour],
                yesterday * lastOutput[^1] * perCapacity * AfterMidnight[hour],
                yesterday * lastIndex[^1] * AfterMidnight[hour],
                isLoad ? 2 * profile.Output.Last[hour] * perCapacity : 0,
                constant * profile.Output.Mean[^1] * perCapacity * AfterMidnight[hour],
                constant * profile.Index.Mean[^1] * AfterMidnight[hour],
                date.DayOfWeek == IsoDayOfWeek.Monday ? calendar * AfterMidnight[hour] : 0,
                date.DayOfWeek == IsoDayOfWeek.Friday ? calendar * hour / Hours : 0,
                day.Day.IsHoliday ? calendar : 0,
                !day.Day.IsOffDay && IsYearEnd(date) ? calendar : 0,
            ];
            var row = rows[hour] = new double[inputs + 1];
            shared.CopyTo(row);
            for (var contrast = 0; contrast < contrasts.Length; contrast++)
            {
                row[SharedInputs + contrast] = contrasts[contrast][hour];
            }
        }

        return rows;
    }

    /// <param name="Capacity">In MW: the unit of the regression's target.</param>
    private readonly record struct Totals(int Days, LocalDate LastDate, double Capacity, double Usual, double Highest)
    {
        /// <summary>The capacity grows by a share of the estimate's relative shortfall.</summary>
        public Totals After(LocalDate date, double[] output, double[]? estimate)
        {
            var (mean, highest) = (output.Average(), Math.Max(Highest, output.Max()));
            var usual = Usual + (Math.Max(CapacityRate, 1.0 / (Days + 1)) * (mean - Usual));
            var shortfall =
                estimate is not null && usual > 0 ? Math.Clamp((mean - estimate.Average()) / usual, -1, 1) : 0;
            return new(
                Days + 1,
                date,
                Capacity > 0 ? Capacity * (1 + (CapacityRate * shortfall)) : highest,
                usual,
                highest
            );
        }
    }
}
