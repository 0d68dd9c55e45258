using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure.Import.Merging;
using static SpreadDesk.Infrastructure.Tests.Import.Importing;

namespace SpreadDesk.Infrastructure.Tests.Import;

public class StoredOverlapTests
{
    private static readonly int Midnight = SeriesPoint.QuarterOf(At("2025-01-15T00:00+01:00"));

    [Theory]
    [InlineData("price", -1, 1, "1 h earlier")]
    [InlineData("load", 2, 1, "2 h later")]
    [InlineData("price", 0, 0.1, "10 times smaller")]
    [InlineData("load", 0, 0.25, "4 times smaller")]
    [InlineData("solar", 0, 1000, "1,000 times larger")]
    [InlineData("windSpeed.kiel", 0, 3.6, "3.6 times larger")]
    [InlineData("price", 0, 7.45, "auction's result is final")]
    public void Another_clock_or_unit_is_named(string series, int hours, double factor, string warning) =>
        Assert.Contains(Warnings(series, hours, value => value * factor), text =>
            text.Contains(warning, StringComparison.Ordinal)
        );

    [Fact]
    public void A_repeat_a_rounding_and_a_revised_forecast_are_not()
    {
        var random = new Random(1);

        Assert.Empty(Warnings("price", 0, value => value));
        Assert.Empty(Warnings("price", 0, value => Math.Round(value, 1)));
        Assert.Empty(Warnings("wind", 0, value => value * (0.9 + (0.4 * random.NextDouble()))));
        Assert.Empty(Warnings("price", 100, value => value));
    }

    private static string[] Warnings(string name, int hoursLater, Func<double, double> change)
    {
        static double Value(int hour) => 100 + (40 * Math.Sin(hour / 2.0));
        var series = Series.Parse("series", name);
        SeriesValues Hours(Func<int, SeriesPoint> point) => new(series, [.. Enumerable.Range(0, 72).Select(point)]);
        var data = new MarketData(MarketOf("DE-LU")).With(
            [Hours(hour => new(Midnight + (4 * hour), 60, Value(hour)))],
            At("2025-01-20T00:00Z")
        );

        return
        [
            .. StoredOverlap.Warnings(
                Hours(hour => new(Midnight + (4 * (hour + hoursLater)), 60, change(Value(hour)))),
                data
            ),
        ];
    }
}
