using SpreadDesk.Api.Books;
using SpreadDesk.Api.Documentation;
using SpreadDesk.Api.Http;
using SpreadDesk.Domain.Backtesting;
using SpreadDesk.Domain.Books;

namespace SpreadDesk.Api.TrackRecords;

internal sealed record TrackRecordAnswer(
    [Doc(Examples.MarketDoc, Examples.Market)] string Market,
    [Doc(Examples.SyntheticDoc, false)] bool Synthetic,
    [Doc("The currency of every payoff.", "EUR")] string Currency,
    [Doc("The book shown.", EntryRequest.MainBook)] string Book,
    [Doc("Every book that has a schedule or a bid in this market.", new[] { "main", "north-2h" })]
        IReadOnlyList<string> Books,
    [Doc("Days whose prices are in. Only these count in the figures.", 90)] int SettledDays,
    [Doc("Days that still wait for their prices.", 1)] int UnsettledDays,
    [Doc("What the schedules and bids were forecast to pay.", 10240.5)] double ExpectedPayoff,
    [Doc("What they paid.", 10111.8)] double RealisedPayoff,
    [Doc("The energy that they stored.", 171.5)] double EnergyMwh,
    [Doc("Days that lost money.", 1)] int LossDays,
    [Doc("Their sum: zero or negative.", -3.4)] double TotalLoss,
    [Doc("How many trades the schedules made.", 141)] int Trades,
    [Doc("How many of them lost money.", 2)] int LosingTrades,
    [Doc("Trades that paid less than their payoffQuantile.", 7)] int QuantileBreaches,
    [Doc("Traded days that paid less than their day's payoffQuantile.")] BreachCountAnswer DayBreaches,
    [Doc("The same, over the last 60 traded days.")] BreachCountAnswer RecentDayBreaches,
    [Doc("The settled days, for each type of order that the book has placed.")]
        IReadOnlyList<OrderTypeRecordAnswer> ByOrderType,
    [Doc("The real auction beside the simulated one.")] FillsRecordAnswer Fills,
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
    [Doc("The share that they promised, on average.", 0.05)] double? PromisedRate,
    [Doc("The chance of at least this many if every promise held.", 0.45)] double? PValue
)
{
    public static BreachCountAnswer Of(BreachCount count) =>
        new(count.TradedDays, count.Breaches, count.Rate.Tidy(), count.PromisedRate.Tidy(), count.PValue);
}

internal sealed record OrderTypeRecordAnswer(
    [Doc(RecordedDay.OrderTypeDoc, "exclusive-groups")] string OrderType,
    [Doc("Its days whose prices are in.", 61)] int SettledDays,
    [Doc("What they were forecast to pay.", 7240.5)] double ExpectedPayoff,
    [Doc("What they paid.", 7311.8)] double RealisedPayoff,
    [Doc("How many of them lost money.", 0)] int LossDays,
    [Doc("Traded days that paid less than their payoffQuantile.")] BreachCountAnswer DayBreaches,
    [Doc("The real auction beside the simulated one.")] FillsRecordAnswer Fills
)
{
    public static OrderTypeRecordAnswer Of(IGrouping<string, CommittedDay> days)
    {
        var record = TrackRecordReader.RecordOf(days);
        return new OrderTypeRecordAnswer(
            days.Key,
            record.Days,
            record.ExpectedPayoff.Tidy(),
            record.RealisedPayoff.Tidy(),
            record.LossDays,
            BreachCountAnswer.Of(record.Overall),
            FillsRecordAnswer.Of(FillsRecord.Of(days))
        );
    }
}

internal sealed record FillsRecordAnswer(
    [Doc("Settled days whose fills were reported.", 40)] int ReportedDays,
    [Doc("Those on which the simulated auction accepts the same orders.", 34)] int MatchedDays,
    [Doc("Their share; null with no reported day.", 0.85)] double? MatchRate,
    [Doc("What the simulated auction would have paid on the reported days.", 4820.0)] double SimulatedPayoff,
    [Doc("What the reported fills paid.", 4766.1)] double ReportedPayoff,
    [Doc("Reported days whose fills missed what the battery can do.", 1)] int ImbalanceDays,
    [Doc("By how much in all. Its cost is in no payoff.", 1.8)] double ImbalanceMwh
)
{
    public static FillsRecordAnswer Of(FillsRecord record) =>
        new(
            record.ReportedDays,
            record.MatchedDays,
            Statistics.Per(record.MatchedDays, record.ReportedDays).Tidy(),
            record.SimulatedPayoff.Tidy(),
            record.ReportedPayoff.Tidy(),
            record.ImbalanceDays,
            record.ImbalanceMwh.Tidy()
        );
}
