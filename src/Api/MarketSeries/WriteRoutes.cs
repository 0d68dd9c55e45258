using System.Globalization;
using Microsoft.AspNetCore.Http.HttpResults;
using SpreadDesk.Api.Documentation;
using SpreadDesk.Api.Http;
using SpreadDesk.Api.Markets;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure.Storage;
using SpreadDesk.Infrastructure.Storage.Rows;

namespace SpreadDesk.Api.MarketSeries;

internal sealed record WriteAnswer(
    [Doc("Counts the market's writes from 1.", 42)] long Version,
    [Doc("When it was made.", Examples.Instant)] DateTimeOffset WrittenAt,
    [Doc("When its values count as known.", Examples.Instant)] DateTimeOffset KnownAt,
    [Doc("The name of the key that made it.", "morning-run")] string WrittenBy,
    [Doc("The way the values came in.", "forecasts")] string Source,
    [Doc("How many values it added, revised or withdrew.", 72)] int Values,
    [Doc("In a reversal, the write that it undoes; otherwise null.", 41)] long? Reverses,
    [Doc("The reversal that undoes it; null while it stands.", 43)] long? ReversedBy,
    [Doc("The series that it changed.", new[] { "solar" })] IReadOnlyList<string> Series,
    [Doc("The first day that it changed.", Examples.Date)] DateOnly? From,
    [Doc("The last.", Examples.Date)] DateOnly? To
)
{
    /// <param name="revisions">Those that the write added.</param>
    public static WriteAnswer Of(WriteRow write, MarketData data, Revision[] revisions) =>
        new(
            write.Version,
            write.WrittenAt.In(data.Market.TimeZone),
            write.KnownAt.In(data.Market.TimeZone),
            write.Author,
            write.Source,
            write.ValueCount,
            write.Reverses,
            data.Log.ReversalOf(write.Version),
            [
                .. revisions
                    .Select(added => added.Series)
                    .Distinct()
                    .Order(Domain.Markets.Series.Order)
                    .Select(one => one.Name()),
            ],
            revisions.Min(added => (DateOnly?)data.Market.DateOf(added.Points[0].Start).ToDateOnly()),
            revisions.Max(added => (DateOnly?)data.Market.DateOf(added.Points[^1].Start).ToDateOnly())
        );
}

internal sealed record ReversalAnswer(
    [Doc(Examples.MarketDoc, Examples.Market)] string Market,
    [Doc("The reversal's own version. Reverse that to have the write back.", 43)] long Version,
    [Doc("The write that is undone.", 42)] long Reverses,
    [Doc("From when it counts as undone.", Examples.Instant)] DateTimeOffset KnownAt,
    [Doc("The series that read differently now; empty if the write was undone already.")]
        IReadOnlyList<ReversedSeries> Series,
    [Doc(CheckAnswer.ListDoc)] IReadOnlyList<CheckAnswer> Checks
);

internal sealed record ReversedSeries(
    [Doc("The series.", "solar")] string Name,
    [Doc("Values that are again what they were without the write.", 24)] int Restored,
    [Doc("Values that are missing now, because only that write had given them.", 0)] int Removed
);

internal static class WriteRoutes
{
    public static void MapWrites(this RouteGroupBuilder markets)
    {
        markets
            .MapGet("/{market}/writes", ListAsync)
            .Documented(
                "listWrites",
                "See who stored what",
                "Every write that added or revised a value, newest first."
            );
        markets
            .MapPost("/{market}/writes/{version}/reversal", ReverseAsync)
            .Documented(
                "reverseWrite",
                "Undo a write",
                "From now on the series read as if that write had never been made; later writes stand. Nothing is "
                    + "deleted, so asOf still shows what was known at the time."
            );
    }

    private static async Task<Ok<Page<WriteAnswer>>> ListAsync(
        [AsParameters] MarketCall call,
        [AsParameters] Paging paging,
        SeriesStore store,
        CancellationToken cancellation
    )
    {
        var data = await call.DataAsync();
        var revisions = data.Log.Revisions.ToLookup(added => added.Version);
        return TypedResults.Ok(
            await paging.ReadAsync(
                (offset, count) => store.WritesAsync(data.Market, offset, count, cancellation),
                write => WriteAnswer.Of(write, data, [.. revisions[write.Version]])
            )
        );
    }

    private static async Task<Ok<ReversalAnswer>> ReverseAsync(
        [AsParameters] MarketCall call,
        [Doc("The write's version, from its answer or the list of writes.", "1")] string version,
        [Doc(
            "Undo it from this instant on, if that is before now, so that backtests do without it too.",
            Examples.Instant
        )]
            string? knownAt,
        SeriesStore store,
        CancellationToken cancellation
    )
    {
        var market = await call.SettingsAsync();
        var reversed = long.TryParse(version, NumberStyles.None, CultureInfo.InvariantCulture, out var number)
            ? number
            : throw RefusalException.InvalidField(
                "version",
                $"must be a whole number; it is {Wording.Quote(version)}."
            );
        var from = Input.OptionalInstant("knownAt", knownAt);
        var receipt = await store.ReverseAsync(market.Id, reversed, from, call.Context.Caller(), cancellation);
        return TypedResults.Ok(
            new ReversalAnswer(
                market.Id,
                receipt.Version ?? 0,
                reversed,
                receipt.KnownAt.In(market.TimeZone),
                [
                    .. receipt.Changes.Select(change => new ReversedSeries(
                        change.Series.Name(),
                        change.Replaced,
                        change.Stored - change.Replaced
                    )),
                ],
                CheckAnswer.Of(receipt.Checks)
            )
        );
    }
}
