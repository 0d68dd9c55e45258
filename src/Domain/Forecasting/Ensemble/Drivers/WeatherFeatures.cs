using NodaTime;
using SpreadDesk.Domain.Markets;
using static SpreadDesk.Domain.Forecasting.Ensemble.Curves.ClockDay;
using static SpreadDesk.Domain.Forecasting.Ensemble.Drivers.Curve;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Drivers;

/// <summary>
/// The inputs from which wind, solar or load is estimated. Outputs are shares of the capacity, and a larger factor
/// lessens an input's penalty.
/// </summary>
/// <param name="Usual">The output's running mean on this type of day.</param>
/// <param name="Latest">The output on the last day of this type.</param>
/// <param name="Bias">The running mean of the estimates' errors.</param>
/// <param name="Yesterday">Null when the day before could not be learnt from.</param>
internal sealed record WeatherFeatures(
    WeatherDay Weather,
    double[] Usual,
    double[] UsualIndex,
    double[] Latest,
    double[] Bias,
    WeatherExample? Yesterday
)
{
    /// <summary>With more wind sites than this, they cover the fleet without the help of lags.</summary>
    private const int MostSitesWithLags = 10;
    private const double SmoothingRate = 0.45;
    private const double LagRate = 0.2;
    private const double SlowRate = 0.07;
    private const double CloudRate = 0.3;

    private static readonly double[] AfterMidnight = Decay(6);
    private static readonly double[] JustAfterMidnight = Decay(2);
    private static readonly double[] HalfDayCosines = ByHour(hour => HourCosines[2 * hour % Hours] / 2);
    private static readonly double[] HalfDaySines = ByHour(hour => HourSines[2 * hour % Hours] / 2);

    private double[] Index => Weather.Index;

    private (double Sin, double Cos) Season => Math.SinCos(2 * Math.PI * Weather.Day.Date.DayOfYear / 365.25);

    public static int Count(WeatherSites sites) =>
        sites.Newer.Length
        + 18
        + (
            sites.Kind == SeriesKind.WindSpeed
                ? 25 + (sites.All.Length * (sites.All.Length <= MostSitesWithLags ? 8 : 1))
            : sites.Kind == SeriesKind.Irradiance ? 9 + (2 * sites.All.Length)
            : 11 + sites.All.Length
        );

    public double[][] Columns(SeriesKind kind) =>
        [
            .. Shared(),
            // A newer site differs from the mean by a level too, which the days before it must not learn.
            .. Weather.HasNewer.Select(has => (kind.FollowsSun ? Index : One).Times(has ? 1 : 0)),
            .. kind == SeriesKind.WindSpeed ? OfWind()
            : kind == SeriesKind.Irradiance ? OfSolar()
            : OfLoad(),
        ];

    private double[][] Shared() =>
        [
            Index.Times(3),
            Weather.Means[1],
            Weather.Means[2],
            Index.Shifted(-1).Less(Index),
            Index.Shifted(1).Less(Index),
            Index.Shifted(-3).Less(Index),
            Index.Shifted(3).Less(Index),
            Index.Times(HourSines),
            Index.Times(HourCosines),
            Index.Times(HalfDayCosines),
            Index.Times(Season.Sin),
            Index.Times(Season.Cos),
            Index.Times(HourCosines).Times(Season.Cos),
            Usual.Times(3),
            UsualIndex,
            Bias.Times(2),
            Yesterday?.OutputAnomaly.Times(2) ?? Zero,
            Yesterday?.IndexAnomaly.Times(2) ?? Zero,
        ];

    private double[][] OfWind()
    {
        // Warm air mixes the wind down from hub height, and a cool night parts the two.
        var warmth = Weather.Temperature is { } celsius ? celsius.Less(One.Times(celsius.Average())).Times(0.2) : Zero;
        var light = Weather.Means[1].Smoothed(SmoothingRate);

        // Output is continuous at midnight, so the last hour's miss carries over. These inputs come or go together.
        var (last, known) = (Yesterday?.Output ?? Zero, Yesterday is null ? 0 : 1);
        double[] atMidnight =
        [
            known,
            2 * last[^1],
            6 * (last[^1] - last[^2]),
            2 * (Yesterday?.Weather.Index[^1] ?? 0),
            2 * known * Index[0],
        ];
        return
        [
            One,
            One.Times(Index.Average()),
            light,
            Weather.Means[2].Smoothed(SmoothingRate),
            warmth,
            warmth.Times(Index),
            warmth.Times(light),
            HourSines,
            HourCosines,
            HalfDaySines,
            HalfDayCosines,
            HourSines.Times(Season.Cos),
            HourCosines.Times(Season.Cos),
            light.Times(HourSines),
            light.Times(HourCosines),
            .. atMidnight.Select(AfterMidnight.Times),
            .. atMidnight.Select(JustAfterMidnight.Times),
            .. Weather.Sites.SelectMany(OfWindSite),
        ];
    }

    /// <summary>A site's wind before and after an hour stands in for the farms downwind and upwind of it.</summary>
    private double[][] OfWindSite(double[][] transforms, int site)
    {
        var (index, light) = (transforms[0].Smoothed(SmoothingRate), transforms[1].Smoothed(SmoothingRate));
        if (Weather.Sites.Length > MostSitesWithLags)
        {
            return [index];
        }

        var (before, known) = (Yesterday?.Weather.Sites[site][0], Yesterday is null ? 0 : 1);
        return
        [
            index,
            light,
            Trailing(LagRate).Less(index).Times(2),
            transforms[0].Leading(LagRate).Less(index).Times(2),
            Trailing(SlowRate).Less(index),
            transforms[0].Leading(SlowRate).Less(index),
            AfterMidnight.Times(known * index[0]),
            AfterMidnight.Times(known * light[0]),
        ];

        double[] Trailing(double rate) =>
            transforms[0].Trailing(rate, before?.Trailing(rate, before[0])[^1] ?? index[0]);
    }

    /// <summary>
    /// A cloud over a site says little about that hour in the whole fleet, so most inputs are the usual output times
    /// the clearness of several hours: their irradiance over the usual.
    /// </summary>
    private double[][] OfSolar()
    {
        var usualLevel = UsualIndex.Average() + 0.002;
        var clearness = Math.Min(Index.Average() / usualLevel, 4);
        var usualNearby = UsualIndex.Smoothed(CloudRate);
        var perIndex = ByHour(hour => Math.Min((Usual[hour] + 0.01) / (UsualIndex[hour] + 0.01), 4));
        var (celsius, range) = Weather.Temperature is { } known ? (known, (known.Max() - known.Min()) / 8) : (Zero, 0);
        var hasTemperature = Weather.Temperature is null ? 0 : 1;
        return
        [
            Usual.Times(Index.Average()),
            Usual.Times(2 * clearness),
            Usual.Times(clearness * clearness),
            Index.Times(perIndex).Times(2),
            Nearby(Index).Times(2),
            // Clear days swing most in temperature, and hot panels give less.
            Usual.Times(hasTemperature),
            Usual.Times(range),
            Usual.Times(celsius).Times(0.1),
            Index.Times(celsius).Times(0.1),
            .. Weather.Sites.SelectMany(site => new[] { site[0].Less(Index), Nearby(site[0]).Less(Nearby(Index)) }),
        ];

        double[] Nearby(double[] index)
        {
            var nearby = index.Smoothed(CloudRate);
            return ByHour(hour => Usual[hour] * Math.Min(nearby[hour] / (usualNearby[hour] + 0.01), 4));
        }
    }

    private double[][] OfLoad()
    {
        var (day, weekday) = (Weather.Day, Weather.Day.Date.DayOfWeek);
        return
        [
            One,
            One.Times(Index.Average()).Less(Index),
            Latest.Times(2),
            AfterMidnight.Times(2 * (Yesterday?.OutputAnomaly[^1] ?? 0)),
            AfterMidnight.Times(2 * (Yesterday?.IndexAnomaly[^1] ?? 0)),
            AfterMidnight.Times(Usual[^1]),
            AfterMidnight.Times(UsualIndex[^1]),
            weekday == IsoDayOfWeek.Monday ? Usual.Times(AfterMidnight) : Zero,
            weekday == IsoDayOfWeek.Friday ? ByHour(hour => Usual[hour] * hour / Hours) : Zero,
            day.IsHoliday ? Usual : Zero,
            !day.IsOffDay && IsYearEnd(day.Date) ? Usual : Zero,
            .. Weather.Sites.Select(site => site[0].Less(Index)),
        ];
    }
}
