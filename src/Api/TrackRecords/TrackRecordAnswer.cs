using SpreadDesk.Api.Documentation;
using SpreadDesk.Api.Http;
using SpreadDesk.Api.Schedules;
using SpreadDesk.Domain.Backtesting;
using SpreadDesk.Domain.Books;

namespace SpreadDesk.Api.TrackRecords;

internal sealed record TrackRecordAnswer(
    [Doc(Examples.MarketDoc, Examples.Market)] string Market,
    [Doc(Examples.SyntheticDoc, false)] bool Synthetic,
    [Doc("The currency of every payoff.", "EUR")] string Currency,
    [Doc("The book shown.", ScheduleRequest.MainBook)] string Book,
    [Doc("Every book that has a schedule in this market.", new[] { "main", "north-2h" })] IReadOnlyList<string> Books,
    [Doc("Days whose prices are in. Only these count in the figures.", 90)] int SettledDays,
    [Doc("Days that still wait for their prices.", 1)] int UnsettledDays,
    [Doc("What the schedules were forecast to pay.", 10240.5)] double ExpectedPayoff,
    [Doc("What they paid.", 10111.8)] double RealisedPayoff,
    [Doc("Days that lost money.", 1)] int LossDays,
    [Doc("Their sum: zero or negative.", -3.4)] double TotalLoss,
    [Doc("How many trades were made.", 141)] int Trades,
    [Doc("How many of them lost money.", 2)] int LosingTrades,
    [Doc("Trades that paid less than their payoffQuantile.", 7)] int QuantileBreaches,
    [Doc("Traded days that paid less than their schedule's payoffQuantile.")] BreachCountAnswer DayBreaches,
    [Doc("The same, over the last 60 traded days.")] BreachCountAnswer RecentDayBreaches,
    [Doc(Examples.WarningsDoc, new[] { "11 of this book's last 60 traded days paid less than their payoff quantile." })]
        IReadOnlyList<string> Warnings,
    [Doc("The days in order, 1,000 to a page. The figures above cover every page.")] IReadOnlyList<RecordedDay> Days,
    [Doc("The URL of the next page of days; null on the last.", "/v1/markets/DE-LU/track-record?offset=1000")]
        string? Next
);

internal sealed record BreachCountAnswer(
    [Doc("Settled days with a trade.", 88)] int TradedDays,
    [Doc("How many of them fell below their quantile.", 5)] int Breaches,
    [Doc("Their share.", 0.057)] double? Rate,
    [Doc("The share that the schedules promised, on average.", 0.05)] double? PromisedRate,
    [Doc("The chance of at least this many if every promise held.", 0.45)] double? PValue
)
{
    public static BreachCountAnswer Of(BreachCount count) =>
        new(count.TradedDays, count.Breaches, count.Rate.Tidy(), count.PromisedRate.Tidy(), count.PValue);
}

internal sealed record RecordedDay(
    [Doc("The day.", Examples.Date)] DateOnly Date,
    [Doc("The schedule that counts.", Examples.Id)] Guid ScheduleId,
    [Doc("How many trades it has.", 2)] int Trades,
    [Doc("What it was forecast to pay.", 112.4)] double ExpectedPayoff,
    [Doc(RiskAnswer.QuantileDoc, 61.0)] double PayoffQuantile,
    [Doc("What it paid; null until the prices are in.", 131.2)] double? RealisedPayoff,
    [Doc("Whether that was below payoffQuantile; null until the prices are in.", false)] bool? Breached
)
{
    public static RecordedDay Of(CommittedDay day) =>
        new(
            day.Position.Day.Date.ToDateOnly(),
            day.Id,
            (day.Position as SchedulePosition)?.Schedule.Trades.Count ?? 0,
            day.Position.Promise().ExpectedPayoff.Tidy(),
            day.Position.Promise().PayoffQuantile.Tidy(),
            day.Settled?.RealisedPayoff.Tidy(),
            day.Settled?.IsBreach
        );
}
