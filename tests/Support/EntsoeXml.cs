using System.Globalization;
using NodaTime;

namespace SpreadDesk.Support;

/// <summary>Writes small documents in the form of ENTSO-E's replies.</summary>
internal static class EntsoeXml
{
    private const string Sequence = "classificationSequence_AttributeInstanceComponent.position";

    public const string GermanZone = "10Y1001A1001A82H";

    public static string Document(string type, params IEnumerable<string> timeSeries) =>
        $"""
            <?xml version="1.0" encoding="UTF-8"?>
            <{Root(type)} xmlns="urn:example"><type>{type}</type><process.processType>A01</process.processType>
            {string.Join('\n', timeSeries)}
            </{Root(type)}>
            """;

    public static string Acknowledgement(string reason) =>
        $"<Acknowledgement_MarketDocument><Reason><code>999</code><text>{reason}</text></Reason>"
        + "</Acknowledgement_MarketDocument>";

    public static string Prices(
        string period,
        string zone = GermanZone,
        string contract = "A01",
        int sequence = 1,
        string curve = "A03"
    ) =>
        $"""
            <TimeSeries><in_Domain.mRID>{zone}</in_Domain.mRID>
            <contract_MarketAgreement.type>{contract}</contract_MarketAgreement.type>
            <currency_Unit.name>EUR</currency_Unit.name><price_Measure_Unit.name>MWH</price_Measure_Unit.name>
            <{Sequence}>{sequence}</{Sequence}>
            <curveType>{curve}</curveType>{period.Replace(
                "quantity",
                "price.amount",
                StringComparison.Ordinal
            )}</TimeSeries>
            """;

    public static string Power(string period, string zone, string technology = "") =>
        $"""
            <TimeSeries><inBiddingZone_Domain.mRID>{zone}</inBiddingZone_Domain.mRID>
            <quantity_Measure_Unit.name>MAW</quantity_Measure_Unit.name>
            <curveType>A03</curveType><MktPSRType><psrType>{technology}</psrType></MktPSRType>{period}</TimeSeries>
            """;

    public static string Period(Instant start, int slots, int minutes, params (int Position, int Value)[] points) =>
        $"""
            <Period><timeInterval><start>{Stamp(start)}</start><end>{Stamp(
                start + Duration.FromMinutes(slots * minutes)
            )}</end></timeInterval>
            <resolution>PT{minutes}M</resolution>{string.Concat(points.Select(Point))}</Period>
            """;

    private static string Root(string type) => type == "A44" ? "Publication_MarketDocument" : "GL_MarketDocument";

    private static string Point((int Position, int Value) point) =>
        string.Create(
            CultureInfo.InvariantCulture,
            $"<Point><position>{point.Position}</position><quantity>{point.Value}</quantity></Point>"
        );

    private static string Stamp(Instant instant) =>
        instant.ToString("uuuu-MM-dd'T'HH:mm'Z'", CultureInfo.InvariantCulture);
}
