using SpreadDesk.Api.Documentation;
using SpreadDesk.Api.Http;
using SpreadDesk.Api.Jobs;
using SpreadDesk.Api.Sync;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Api.MarketSeries;

internal sealed record StoredAnswer(
    [Doc(Examples.MarketDoc, Examples.Market)] string Market,
    [Doc(Examples.SyntheticDoc, false)] bool Synthetic,
    [Doc(Examples.DateDoc, Examples.Date)] DateOnly Date,
    [Doc("When the values count as known.", Examples.Instant)] DateTimeOffset KnownAt,
    [Doc("How many values were added or revised in all; 0 for a repeat.", 72)] int Stored,
    [Doc("What became of each series.")] IReadOnlyList<StoredSeries> Series,
    [Doc(Examples.WarningsDoc, new[] { "'load' has nulls for 60 minutes." })] IReadOnlyList<string> Warnings,
    [Doc("True when nothing was stored, and the answer says what would be.", false)] bool DryRun,
    [Doc(StoredAnswer.VersionDoc, 42)] long? Version,
    [Doc(CheckAnswer.ListDoc)] IReadOnlyList<CheckAnswer> Checks
)
{
    public const string VersionDoc = "The write to reverse, to undo this; null when nothing was stored.",
        AddedDoc = "Of those stored, the values that are new.",
        ReplacedDoc = "Of those stored, the values that replace others.";
}

internal sealed record StoredSeries(
    [Doc("The series.", "load")] string Name,
    [Doc("Values added or revised.", 24)] int Stored,
    [Doc("Values equal to those already known.", 0)] int Unchanged,
    [Doc("Hourly prices left out because their quarter-hours are stored.", 0)] int Ignored,
    [Doc(StoredAnswer.AddedDoc, 24)] int Added,
    [Doc(StoredAnswer.ReplacedDoc, 0)] int Replaced
);

internal sealed record DayAnswer(
    [Doc(Examples.MarketDoc, Examples.Market)] string Market,
    [Doc(Examples.SyntheticDoc, false)] bool Synthetic,
    [Doc(Examples.DateDoc, Examples.Date)] DateOnly Date,
    [Doc("When the day starts.", "2025-06-12T00:00:00+02:00")] DateTimeOffset Start,
    [Doc("How many hours it has: 23, 24 or 25.", 24)] int Hours,
    [Doc("The products that a bid is made in by default: hour or quarter-hour.", "hour")] string Resolution,
    [Doc("Whether it is a public holiday.", false)] bool Holiday,
    [Doc("When bids for it close.", "2025-06-11T12:00:00+02:00")] DateTimeOffset GateClosure,
    [Doc("The service's clock, to count down by.", Examples.Instant)] DateTimeOffset Now,
    [Doc("The price, and each driver that the market has.")] IReadOnlyList<DayInput> Inputs,
    [Doc("How the daily sync and each morning routine have fared for this day.")] IReadOnlyList<DailyRunAnswer> Runs,
    [Doc("Links to show wherever the market's fetched weather is shown.")] IReadOnlyList<CreditAnswer> Credits,
    [Doc("What looks wrong in the day's series and in the prices of the day before, with the stops first.")]
        IReadOnlyList<CheckAnswer> Checks
);

internal sealed record DayInput(
    [Doc("The series.", "wind")] string Name,
    [Doc(DayInput.StatusDoc, "complete")] string Status,
    [Doc("The step at which it is stored; null when missing.", 60)] int? Minutes,
    [Doc("When its newest value became known; null when missing.", Examples.Instant)] DateTimeOffset? KnownAt
)
{
    public const string StatusDoc =
        "complete, bridged (gaps of up to two hours, which models fill), partial or missing.";

    /// <summary>The price, and each other series that the market has. Wind stands for its parts.</summary>
    public static IEnumerable<Series> SeriesOf(MarketData data) =>
        data.Log.Present.Select(series => series.Whole()).Prepend(Series.Price).Distinct().Order(Series.Order);

    public static string StatusOf(DayCurve curve) =>
        curve.IsEmpty ? "missing"
        : !curve.IsComplete ? "partial"
        : curve.BridgedMinutes > 0 ? "bridged"
        : "complete";

    public static DayInput Of(Series series, MarketDay day) =>
        new(
            series.Name(),
            StatusOf(day[series]),
            day[series].IsEmpty ? null : (int)day[series].Resolution,
            day[series].KnownAt?.In(day.Day.Market.TimeZone)
        );
}
