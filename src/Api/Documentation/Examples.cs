namespace SpreadDesk.Api.Documentation;

/// <summary>Descriptions and example values that many routes share.</summary>
internal static class Examples
{
    public const string Market = "DE-LU";
    public const string Date = "2025-06-12";
    public const string Instant = "2025-06-11T11:40:00+02:00";
    public const string Id = "01975e60-7c1a-7d52-9c3e-5b1f0a6e4d27";
    public const string OtherId = "01975e61-02b4-7a11-8d07-c94e3b6f1a58";

    public const string MarketDoc = "The market's id.";
    public const string DateDoc = "The delivery day, in the market's time zone.";
    public const string SyntheticDoc = "True when the market's data is generated, as DEMO's is.";
    public const string WarningsDoc = "What to know before relying on this answer.";
    public const string FormatDoc = "json or csv. Without it, the Accept header decides.";

    public const string HourlyPrices =
        "[96,88,85,84,86,94,112,121,104,78,41,12,2,-4,1,18,55,89,118,152,171,148,119,102]";
}
