using NodaTime;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Support;

namespace SpreadDesk.Domain.Tests.Markets;

public sealed class MarketDataTests
{
    private static readonly DeliveryDay Day = RealData.Germany.Day(new LocalDate(2025, 10, 26));
    private static readonly Instant Morning = Day.GateClosure - Duration.FromHours(2);
    private static readonly Instant Evening = Day.GateClosure + Duration.FromHours(6);
    private static readonly MarketData Empty = new(RealData.Germany);

    [Fact]
    public void Any_writes_read_back_as_a_plain_list_of_values_would()
    {
        foreach (var random in Enumerable.Range(0, 200).Select(seed => new Random(seed)))
        {
            // Hours and quarter-hours over one another, known in rising order, with few values so that repeats are
            // common.
            var (data, plain, knownAt) = (Empty, Enumerable.Repeat(double.NaN, 100).ToArray(), Morning);
            var past = new Dictionary<Instant, double[]>();
            for (var write = random.Next(1, 40); write > 0; write--)
            {
                knownAt += Duration.FromMinutes(random.Next(5));
                var (quarters, value) = (random.Next(2) == 0 ? 4 : 1, random.Next(3));
                var first = random.Next(16) / quarters * quarters;
                data = data.With(
                    [new(Series.Load, [new(SeriesPoint.QuarterOf(Day.Start) + first, quarters * 15, value)])],
                    knownAt
                );
                plain.AsSpan(first, quarters).Fill(value);
                past[knownAt] = [.. plain];
            }

            Assert.All(past, then =>
                Assert.Equal(
                    then.Value,
                    DayCurve.From(data.Read(Series.Load, Day, then.Key)).At(Resolution.QuarterHour).ToArray()
                )
            );
        }
    }

    [Fact]
    public void A_value_equal_to_the_current_one_is_not_stored_again()
    {
        var data = Empty.With([Flat(Series.Load, 5)], Morning).With([Flat(Series.Load, 6)], Evening);

        Assert.Empty(SeriesWrite.Plan(data.Log, [Flat(Series.Load, 6)], Evening, 3).Revisions);
        Assert.Equal(25, SeriesWrite.Plan(data.Log, [Flat(Series.Load, 5)], Evening, 3).Changes[0].Stored);
    }

    [Fact]
    public void Hourly_means_never_replace_quarter_hour_prices_in_either_order_of_knowing()
    {
        var quarters = new SeriesValues(
            Series.Price,
            [
                .. Day.Slots(Resolution.QuarterHour)
                    .Select((slot, index) => new SeriesPoint(slot.Start.ToInstant(), 15, index)),
            ]
        );

        var meansAfter = Empty.With([quarters], Morning).With([Flat(Series.Price, 7)], Evening);
        var quartersBackdated = Empty.With([Flat(Series.Price, 7)], Evening).With([quarters], Morning);

        Assert.Equal(quarters.Points, meansAfter.Read(Series.Price, Day).Points());
        Assert.Equal(quarters.Points, quartersBackdated.Read(Series.Price, Day).Points());
        Assert.Equal(1.5, meansAfter.Day(Day.Date).SettlementPrices(Resolution.Hour)?[0]);
    }

    [Fact]
    public void Wind_is_the_sum_of_its_parts_and_missing_when_one_is()
    {
        var offshore = Flat(Series.WindOffshore, 2);
        var data = Empty.With(
            [Flat(Series.WindOnshore, 10), offshore with { Points = [.. offshore.Points.Skip(5)] }],
            Morning
        );

        Assert.Equal(Enumerable.Repeat(12.0, 20), data.Read(Series.Wind, Day).Points().Select(point => point.Value));
        Assert.Equal(Duration.FromHours(5), Assert.Single(data.Log.Gaps(Series.Wind)).Duration);
    }

    [Fact]
    public void The_newer_of_total_wind_and_its_parts_counts()
    {
        var parts = Empty
            .With([Flat(Series.Wind, 9)], Morning)
            .With([Flat(Series.WindOnshore, 10), Flat(Series.WindOffshore, 2)], Morning);
        var totalAgain = parts.With([Flat(Series.Wind, 9)], Morning);

        Assert.Equal(12, parts.Day(Day.Date)[Series.Wind].Hours[0]);
        Assert.Equal(9, totalAgain.Day(Day.Date)[Series.Wind].Hours[0]);
    }

    [Fact]
    public void A_view_at_gate_closure_takes_what_was_known_and_marks_what_was_not()
    {
        var revised = Empty
            .With([Flat(Series.Load, 5)], Morning)
            .With([Flat(Series.Load, 6), Flat(Series.Price, 1)], Day.GateClosure);
        var partlyLate = revised.With([Flat(Series.Solar, 7)], Evening);

        Assert.Equal(
            (5, false),
            (
                revised.Day(Day.Date, Day.GateClosure)[Series.Load].Hours[0],
                revised.Day(Day.Date, Day.GateClosure).HasLateDrivers
            )
        );
        Assert.Equal(6, revised.Day(Day.Date)[Series.Load].Hours[0]);
        Assert.Equal(
            (7, true),
            (
                partlyLate.Day(Day.Date, Day.GateClosure)[Series.Solar].Hours[0],
                partlyLate.Day(Day.Date, Day.GateClosure).HasLateDrivers
            )
        );
    }

    [Fact]
    public void Gaps_of_up_to_two_hours_are_bridged_and_longer_ones_stay()
    {
        const double Gap = double.NaN;

        var bridged = new DayCurve([Gap, 3, Gap, Gap, 9, Gap, Gap, Gap, 1], Resolution.Hour).Bridged(120);

        Assert.Equal([3, 3, 5, 7, 9, Gap, Gap, Gap, 1], bridged.Hours.ToArray());
        Assert.Equal((180, 180), (bridged.BridgedMinutes, bridged.MissingMinutes));
    }

    [Fact]
    public void A_zone_with_a_half_hour_offset_reads_hours_that_cross_midnight_in_UTC()
    {
        var day = Market.Create("IN", "Asia/Kolkata", "none").Day(new LocalDate(2025, 6, 12));
        var values = new SeriesValues(
            Series.Price,
            [.. day.Slots(Resolution.Hour).Select((slot, index) => new SeriesPoint(slot.Start.ToInstant(), 60, index))]
        );

        var data = new MarketData(day.Market).With([values], Morning);

        Assert.Equal(
            Enumerable.Range(0, 24).Select(hour => (double)hour),
            data.Day(day.Date).SettlementPrices(Resolution.Hour)
        );
        Assert.Empty(data.Log.Gaps(Series.Price));
    }

    [Fact]
    public void The_synthetic_market_has_a_solar_trough_windy_days_and_negative_prices()
    {
        var data = GeneratedData.Until(new LocalDate(2024, 12, 31), 365);
        var year = new DateInterval(new LocalDate(2024, 1, 1), new LocalDate(2024, 12, 31))
            .Select(date => data.Day(date))
            .ToArray();
        var june = year.Where(day => day.Date.Month == 6).ToArray();
        var windiestFirst = year.OrderByDescending(day => day[Series.Wind].Hours[12])
            .Select(day => day.Price.Hours[19])
            .ToArray();

        Assert.True(
            june.Average(day => day.Price.Hours[13])
                < june.Average(day => Math.Min(day.Price.Hours[7], day.Price.Hours[20])) - 20
        );
        Assert.True(windiestFirst[..30].Average() < windiestFirst[^30..].Average() - 30);
        Assert.InRange(year.Count(day => day.Price.Hours.ToArray().Min() < 0), 10, 180);
    }

    private static SeriesValues Flat(Series series, double value) =>
        new(series, [.. Day.Slots(Resolution.Hour).Select(slot => new SeriesPoint(slot.Start.ToInstant(), 60, value))]);
}
