using NodaTime;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Support;

namespace SpreadDesk.Domain.Tests.Markets;

public sealed class RevisionTests
{
    private static readonly DeliveryDay Day = RealData.Germany.Day(new LocalDate(2025, 6, 12));
    private static readonly Instant Morning = Day.GateClosure - Duration.FromHours(4);
    private static readonly MarketData Empty = new(RealData.Germany);

    /// <summary>The plain list keeps every value that was offered, repeats too, and drops reversed writes.</summary>
    [Fact]
    public void Backdated_writes_and_reversals_read_as_a_plain_list_of_all_writes_would()
    {
        foreach (var random in Enumerable.Range(0, 300).Select(seed => new Random(seed)))
        {
            var (data, repeats) = (Empty, new List<Repeat>());
            var plain = new List<(long Version, Instant KnownAt, int Hour, double Value)>();
            for (var step = 1; step <= 12; step++)
            {
                var (now, version) = (Morning + Duration.FromMinutes(100 * step), data.Version + 1);
                SeriesWrite write;
                if (plain.Count > 0 && random.Next(4) == 0)
                {
                    var reversed = plain[random.Next(plain.Count)].Version;
                    write = Reversal.Plan(
                        data.Log,
                        reversed,
                        repeats.Where(one => one.Version != reversed),
                        now,
                        version
                    );
                    plain.RemoveAll(one => one.Version == reversed);
                }
                else
                {
                    // The gas price is always new, so that each write has a version.
                    var knownAt =
                        random.Next(2) == 0 ? now : now - Duration.FromMinutes((100 * random.Next(step)) + step);
                    var (hour, value) = (random.Next(3), random.Next(2));
                    SeriesValues[] values = [Hours(Series.Load, value, hour, 1), Hours(Series.Gas, step)];
                    write = SeriesWrite
                        .Plan(data.Log, values, knownAt, version)
                        .Backdated(data.Log, repeats.Where(one => one.KnownAt > knownAt), now);
                    plain.Add((version, knownAt, hour, value));
                }

                data = data.With(write.Revisions);
                repeats.AddRange(write.Repeats);
                Assert.Equal(
                    plain
                        .GroupBy(one => one.Hour)
                        .OrderBy(hour => hour.Key)
                        .Select(hour => hour.MaxBy(one => one.KnownAt).Value),
                    data.Read(Series.Load, Day).Points().Select(point => point.Value)
                );
            }
        }
    }

    [Fact]
    public void A_part_of_wind_never_passes_for_the_total()
    {
        var total = Empty.With([Hours(Series.Wind, 38_566)], Morning);
        var nextDay = Hours(Series.WindOnshore, 30_000, first: 24);

        Assert.Equal(38_566, Wind(total.With([Hours(Series.WindOffshore, 5_785)], Morning)));
        Assert.Equal(38_566, Wind(total.With([Hours(Series.WindOnshore, 30_000)], Morning)));
        Assert.Equal(double.NaN, Wind(total.With([nextDay], Morning), daysLater: 1));
        Assert.Equal(double.NaN, Wind(Empty.With([Hours(Series.WindOffshore, 5_785)], Morning)));
    }

    [Theory]
    [InlineData("AT", 0, 300)]
    [InlineData("PL", 0, 300)]
    [InlineData("PL", 365, double.NaN)]
    [InlineData("NL", 0, double.NaN)]
    public void Onshore_goes_on_from_a_history_of_totals_only_where_there_is_no_offshore_farm(
        string zone,
        int daysLater,
        double wind
    )
    {
        var data = new MarketData(BiddingZones.All.Single(market => market.Id == zone))
            .With([Hours(Series.Wind, 200, first: -24)], Morning)
            .With([Hours(Series.WindOnshore, 300, first: 24 * daysLater)], Morning);

        Assert.Equal(wind, Wind(data, daysLater));
    }

    [Fact]
    public void The_same_parts_count_again_after_a_total()
    {
        SeriesValues[] parts = [Hours(Series.WindOnshore, 10), Hours(Series.WindOffshore, 2)];

        var data = Empty.With(parts, Morning).With([Hours(Series.Wind, 9)], Morning).With(parts, Morning);

        Assert.Equal(12, Wind(data));
        Assert.Empty(SeriesWrite.Plan(data.Log, parts, Morning, 4).Revisions);
    }

    [Fact]
    public void One_part_does_not_bring_back_the_other_that_a_total_replaced()
    {
        var total = Empty
            .With([Hours(Series.WindOnshore, 100), Hours(Series.WindOffshore, 50)], Morning)
            .With([Hours(Series.Wind, 400)], Morning);
        var write = SeriesWrite.Plan(total.Log, [Hours(Series.WindOffshore, 60)], Morning, 3);
        var onePart = total.With([Hours(Series.WindOffshore, 60)], Morning);

        Assert.Equal(400, Wind(onePart));
        Assert.True(onePart.Log.Wind.LeavesOut(write.Revisions[0]));
        Assert.Equal(400, Wind(total.With([Hours(Series.WindOnshore, 120)], Morning)));
        Assert.Equal(160, Wind(onePart.With([Hours(Series.WindOnshore, 100)], Morning)));
    }

    [Fact]
    public void Offshore_wind_counts_from_its_first_day()
    {
        var onshore = Empty.With([Hours(Series.WindOnshore, 10, count: 72)], Morning);
        Assert.Equal(10, Wind(onshore, daysLater: 2));

        var data = onshore.With([Hours(Series.WindOffshore, 2, first: 24)], Day.GateClosure);

        Assert.Equal([10, 12, double.NaN], Enumerable.Range(0, 3).Select(days => Wind(data, days)));
        Assert.Equal(24, data.Read(Series.Wind, data.Market.Day(Day.Date.PlusDays(2)), Morning).Points().Count());
    }

    [Fact]
    public void One_hour_in_quarters_does_not_let_hourly_means_settle_quarter_hours()
    {
        SeriesValues Quarters(int count) =>
            new(
                Series.Price,
                [
                    .. Enumerable
                        .Range(0, count)
                        .Select(one => new SeriesPoint(SeriesPoint.QuarterOf(Day.Start) + one, 15, one)),
                ]
            );

        var mixed = Empty.With([Hours(Series.Price, 50)], Morning).With([Quarters(4)], Morning);

        Assert.Null(mixed.Day(Day.Date).SettlementPrices(Resolution.QuarterHour));
        Assert.Equal(1.5, mixed.Day(Day.Date).SettlementPrices(Resolution.Hour)?[0]);
        Assert.Equal(
            95,
            mixed.With([Quarters(96)], Morning).Day(Day.Date).SettlementPrices(Resolution.QuarterHour)?[95]
        );
    }

    private static double Wind(MarketData data, int daysLater = 0) =>
        data.Day(Day.Date.PlusDays(daysLater))[Series.Wind].Hours[0];

    private static SeriesValues Hours(Series series, double value, int first = 0, int count = 24) =>
        new(
            series,
            [
                .. Enumerable
                    .Range(first, count)
                    .Select(hour => new SeriesPoint(Day.Start + Duration.FromHours(hour), 60, value)),
            ]
        );
}
