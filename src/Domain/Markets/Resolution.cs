namespace SpreadDesk.Domain.Markets;

/// <summary>The length of the product traded. Each value is its minutes.</summary>
internal enum Resolution
{
    QuarterHour = 15,
    Hour = 60,
}
