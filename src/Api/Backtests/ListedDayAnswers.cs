using SpreadDesk.Api.Documentation;
using SpreadDesk.Domain.Backtesting;

namespace SpreadDesk.Api.Backtests;

internal sealed record SuspectDayAnswer(
    [Doc("The day.", "2024-06-12")] DateOnly Date,
    [Doc(StopAnswer.ListDoc)] IReadOnlyList<StopAnswer> Checks
);

internal sealed record StopAnswer(
    [Doc("The series.", "solar")] string Series,
    [Doc("What it looks like, as in a day's checks.", "shifted")] string Code,
    [Doc("What is wrong.", "'solar' for 2024-06-12 runs about 2 hours early against the sun.")] string Detail
)
{
    public const string ListDoc = "The checks that would have stopped a live request. The day was traded all the same.";

    [Doc("Always stop.", "stop")]
    public string Severity { get; } = "stop";

    public static StopAnswer[] Of(IEnumerable<AcceptedStop> stops) =>
        [.. stops.Select(stop => new StopAnswer(stop.Series, stop.Code, stop.Detail))];
}

internal sealed record SkippedDayAnswer(
    [Doc("The day.", "2022-02-22")] DateOnly Date,
    [Doc("missing-prices, missing-forecast or insufficient-history.", "missing-forecast")] string Code,
    [Doc("The cause.", "The forecast of load is missing for 2022-02-22.")] string Reason
)
{
    public static SkippedDayAnswer Of(SkippedDay day) => new(day.Date, day.Code, day.Reason);
}
