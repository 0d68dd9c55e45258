using Microsoft.AspNetCore.Http.HttpResults;
using NodaTime;
using SpreadDesk.Api.Books;
using SpreadDesk.Api.Documentation;
using SpreadDesk.Api.Http;
using SpreadDesk.Api.Markets;
using SpreadDesk.Api.Models;
using SpreadDesk.Domain.Books;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Api.TrackRecords;

internal static class TrackRecordRoutes
{
    public static void MapTrackRecords(this RouteGroupBuilder v1) =>
        v1.MapGet("/markets/{market}/track-record", GetAsync)
            .WithTags("Schedules")
            .Documented(
                "getTrackRecord",
                "See whether a book has kept its promises",
                "Counts each day's last schedule or bid stored before gate closure: "
                    + "expected against realised, and breaches against the promised rate."
            );

    private static async Task<Ok<TrackRecordAnswer>> GetAsync(
        [AsParameters] MarketCall call,
        [Doc(EntryRequest.BookDoc, EntryRequest.MainBook)] string? book,
        [Doc("The first day. Default: the book's first.", "2025-01-01")] string? from,
        [Doc("The last day. Default: the book's last.", Examples.Date)] string? to,
        [AsParameters] Paging paging,
        TrackRecordReader reader,
        IBookStore store,
        CancellationToken cancellation
    )
    {
        var (data, name) = (await call.DataAsync(), Input.Name("book", book ?? EntryRequest.MainBook));
        var days = await reader.DaysAsync(
            data,
            name,
            Input.Dates(from, to, new DateInterval(Market.EarliestDate, Market.LatestDate)),
            cancellation
        );
        var (record, page) = (TrackRecordReader.RecordOf(days), paging.Of(days, RecordedDay.Of));
        return TypedResults.Ok(
            new TrackRecordAnswer(
                data.Market.Id,
                data.Market.IsSynthetic,
                data.Market.Currency,
                name,
                await store.BooksAsync(data.Market, cancellation),
                record.Days,
                days.Length - record.Days,
                record.ExpectedPayoff.Tidy(),
                record.RealisedPayoff.Tidy(),
                days.Where(day => day.Outcome.Settled is not null).Sum(day => day.Outcome.StoredMwh).Tidy(),
                record.LossDays,
                record.TotalLoss.Tidy(),
                record.Trades,
                record.LosingTrades,
                record.QuantileBreaches,
                BreachCountAnswer.Of(record.Overall),
                BreachCountAnswer.Of(record.Recent),
                [
                    .. days.GroupBy(day => day.Position.OrderType())
                        .OrderBy(type => type.Key, StringComparer.Ordinal)
                        .Select(OrderTypeRecordAnswer.Of),
                ],
                FillsRecordAnswer.Of(FillsRecord.Of(days)),
                data.Market.Label(record.Warning is { } warning ? [warning] : []),
                page.Items,
                page.Next
            )
        );
    }
}
