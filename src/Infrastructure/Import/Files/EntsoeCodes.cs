namespace SpreadDesk.Infrastructure.Import.Files;

/// <summary>The codes of ENTSO-E's market documents, in the words that its own tables use.</summary>
internal static class EntsoeCodes
{
    private static readonly string[] ZoneElements =
    [
        "in_Domain.mRID",
        "inBiddingZone_Domain.mRID",
        "outBiddingZone_Domain.mRID",
    ];

    /// <param name="field">Gives an element's text, from the TimeSeries or else from the document's head.</param>
    public static (string Heading, string Zone) Describe(Func<string, string?> field)
    {
        var power = field("quantity_Measure_Unit.name") is { } unit and not "MAW" ? unit : "MW";
        var sequence = field("classificationSequence_AttributeInstanceComponent.position") is { } position
            ? $" sequence {position}"
            : "";
        var heading = field("type") switch
        {
            "A44" => $"{Contract(field("contract_MarketAgreement.type"))} price{sequence} "
                + $"[{field("currency_Unit.name")}/{field("price_Measure_Unit.name")}]",
            "A65" => $"{Process(field("process.processType"))} load [{power}]",
            "A69" => $"{Process(field("process.processType"))} {Technology(field("psrType"))} [{power}]",
            "A73" or "A74" or "A75" => $"Actual {Technology(field("psrType"))} [{power}]",
            var other => $"Unrelated document {other}",
        };
        return (heading, ZoneElements.Select(field).FirstOrDefault(zone => zone is not null) ?? "");
    }

    private static string Contract(string? code) =>
        code switch
        {
            "A01" or null => "Day-ahead",
            "A07" => "Intraday (A07)",
            _ => $"Unrelated ({code})",
        };

    private static string Process(string? code) =>
        code switch
        {
            "A01" => "Day-ahead",
            "A16" => "Actual (A16)",
            "A02" or "A18" or "A40" => $"Intraday ({code})",
            "A31" => "Week-ahead",
            "A32" => "Month-ahead",
            "A33" => "Year-ahead",
            _ => $"Unrelated ({code})",
        };

    private static string Technology(string? code) =>
        code switch
        {
            "B16" => "solar",
            "B18" => "wind offshore",
            "B19" => "wind onshore",
            _ => $"unrelated generation ({code})",
        };
}
