using SpreadDesk.Api.Documentation;

namespace SpreadDesk.Api.Markets;

[Request("""{"timeZone":"Europe/Berlin","holidays":"DE"}""")]
internal sealed record MarketRequest(
    [Doc("The IANA zone of the auction's day. Required for a new market.", "Europe/Berlin")] string? TimeZone,
    [Doc("The country whose public holidays apply, or none. Required for a new market.", "DE")] string? Holidays,
    [Doc("The currency of prices and payoffs. Default: EUR, or what the market has.", "EUR")] string? Currency,
    [Doc("When bids close on the day before delivery. Default: 12:00, or what the market has.", "12:00")]
        string? GateClosure,
    [Doc(
        $"{MarketAnswer.NeighboursDoc} Up to 32. Default: what the market has; for a bidding zone, its real ones.",
        new[] { "FR", "NL" }
    )]
        string[]? Neighbours
);

internal sealed record MarketAnswer(
    [Doc(Examples.MarketDoc, Examples.Market)] string Id,
    [Doc("The zone of the auction's day.", "Europe/Berlin")] string TimeZone,
    [Doc("The country whose public holidays apply, or none.", "DE")] string Holidays,
    [Doc("The currency of prices and payoffs.", "EUR")] string Currency,
    [Doc("When bids close on the day before delivery.", "12:00")] string GateClosure,
    [Doc(Examples.SyntheticDoc, false)] bool Synthetic,
    [Doc("Tomorrow's date in the market's time zone.", Examples.Date)] DateOnly Tomorrow,
    [Doc("The series that have values.")] IReadOnlyList<SeriesSpan> Series,
    [Doc(MarketAnswer.NeighboursDoc, new[] { "FR", "NL" })] IReadOnlyList<string> Neighbours
)
{
    public const string NeighboursDoc = "The markets whose forecasts and past prices the model may use.";
}

internal sealed record SeriesSpan(
    [Doc("The series.", "price")] string Name,
    [Doc("The first day with a value.", "2019-01-01")] DateOnly From,
    [Doc("The last day with a value.", "2025-06-11")] DateOnly To,
    [Doc("How many gaps lie between its first and last value.", 1)] int GapCount,
    [Doc("The latest 100 of them, in order.")] IReadOnlyList<Gap> Gaps
);

internal sealed record Gap(
    [Doc("Where the missing stretch starts.", "2024-10-27T02:00:00+01:00")] DateTimeOffset Start,
    [Doc("How long it lasts.", 60)] int Minutes
);

internal sealed record CoverageAnswer(
    [Doc("The first day.", "2025-06-10")] DateOnly From,
    [Doc("The last day.", Examples.Date)] DateOnly To,
    [Doc("The series that have values on any day.")] IReadOnlyList<SeriesCoverage> Series
);

internal sealed record SeriesCoverage(
    [Doc("The series.", "price")] string Name,
    [Doc("For each day in order, the fraction of it that has a value.", new[] { 1, 0.9583, 0 })]
        IReadOnlyList<double> Days
);
