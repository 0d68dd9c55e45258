using NodaTime;
using static SpreadDesk.Infrastructure.Tests.Import.Importing;
using static SpreadDesk.Support.EntsoeXml;

namespace SpreadDesk.Infrastructure.Tests.Import;

public class EntsoeDocumentTests
{
    private static readonly Instant Midnight = At("2026-01-15T00:00Z");

    [Theory]
    [InlineData("A03", "00:00/60=10 01:00/60=10 02:00/60=30 03:00/60=30")]
    [InlineData("A01", "00:00/60=10 02:00/60=30")]
    public void Omitted_points_repeat_or_are_gaps_as_the_curve_type_says(string curve, string expected) =>
        Assert.Equal(
            expected,
            Read(Document("A44", Prices(Period(Midnight, 4, 60, (1, 10), (3, 30)), curve: curve))).Timed()
        );

    [Fact]
    public void Intraday_prices_the_second_auction_and_other_zones_are_ignored_and_reported()
    {
        var result = Read(
            Document(
                "A44",
                Prices(Hour(1), sequence: 2),
                Prices(Hour(2), contract: "A07"),
                Prices(Hour(3), "10YFR-RTE------C"),
                Prices(Hour(4))
            )
        );

        Assert.Equal("price 4", result.Numbers());
        Assert.All(["EXAA", "intraday", "'FR'"], cause =>
            Assert.Single(result.Ignored, part => part.Reason.Contains(cause, StringComparison.Ordinal))
        );
    }

    [Fact]
    public void The_second_auction_alone_is_refused() =>
        Refused(() => Read(Document("A44", Prices(Hour(1), sequence: 2))), "nothing-to-import", "EXAA");

    [Theory]
    [InlineData("A16", "actual")]
    [InlineData("A40", "intraday")]
    [InlineData("A31", "further than a day")]
    public void Only_the_day_ahead_process_is_a_forecast(string process, string cause)
    {
        var forecast = Document("A69", Power(Hour(5), GermanZone, "B16"), Power(Hour(6), GermanZone, "B19"));

        Assert.Equal("solar 5; windOnshore 6", Read(forecast).Numbers());
        Refused(
            () => Read(forecast.Replace(">A01<", $">{process}<", StringComparison.Ordinal)),
            "nothing-to-import",
            cause
        );
    }

    [Fact]
    public void An_hour_gives_way_to_its_own_quarters_but_not_to_others()
    {
        var quarters = Prices(Period(Midnight, 4, 15, (1, 10), (3, 30)));

        Assert.Equal("price 10 10 30 30", Read(Document("A44", Prices(Hour(20)), quarters)).Numbers());
        Refused(() => Read(Document("A44", Prices(Hour(25)), quarters)), "conflicting-values", "25 for 60 minutes");
    }

    [Fact]
    public void A_point_beyond_its_period_is_refused() =>
        Refused(
            () => Read(Document("A44", Prices(Period(Midnight, 2, 60, (1, 1), (3, 2))))),
            "bad-cell",
            "'position': '3'"
        );

    [Fact]
    public void Entities_are_never_expanded() =>
        Refused(
            () => Read("<!DOCTYPE d [<!ENTITY e \"text\">]>" + Acknowledgement("&e;")),
            "unreadable-file",
            "DOCTYPE"
        );

    [Fact]
    public void A_few_points_cannot_be_repeated_without_end() =>
        Refused(
            () => Read(Document("A44", Enumerable.Repeat(Prices(Period(Midnight, 4_100_000, 15, (1, 1))), 3))),
            "too-large",
            "values"
        );

    private static string Hour(int value) => Period(Midnight, 1, 60, (1, value));
}
