using System.Text.Json;
using Microsoft.AspNetCore.Http.HttpResults;
using SpreadDesk.Api.Access;
using SpreadDesk.Api.Books;
using SpreadDesk.Api.Documentation;
using SpreadDesk.Api.Http;
using SpreadDesk.Domain.Books;
using SpreadDesk.Domain.Trading;
using SpreadDesk.Infrastructure.Exchanges;
using SpreadDesk.Infrastructure.Jobs;
using SpreadDesk.Infrastructure.Storage;
using Handlers = SpreadDesk.Api.Books.EntryRoutes<
    SpreadDesk.Api.Bids.BidRequest,
    SpreadDesk.Domain.Books.BidPosition,
    SpreadDesk.Api.Bids.BidAnswer
>;

namespace SpreadDesk.Api.Bids;

internal static class BidRoutes
{
    private const string IdDoc = "The bid's id.";
    private const string CsvExample =
        $"{BidKind.CsvHeader},warnings\n"
        + "DE-LU,false,B1,block,buy,4000,G1,,2025-10-12T13:00:00+02:00,2025-10-12T13:15:00+02:00,1,,";

    public static IServiceCollection AddBids(this IServiceCollection services) =>
        services
            .AddSingleton<FillsReporter>()
            .AddSingleton<IEntryKind<BidRequest, BidPosition, BidAnswer>, BidKind>()
            .AddSingleton<IJobHandler, EntryJob<BidRequest, BidPosition, BidAnswer>>();

    public static void MapBids(this RouteGroupBuilder v1)
    {
        var day = v1.MapGroup("/markets/{market}/days/{date}/bids").WithTags("Bids");
        day.MapPost("", Handlers.PostAsync)
            .WithMetadata(new ReadersMayDryRun())
            .AlsoCsv(CsvExample)
            .Documented(
                "postBid",
                "Make a day's auction orders",
                "Orders in whole lots and ticks, chosen on the model's price scenarios. Every field is optional. "
                    + "Unlike a schedule's, resolution defaults to the auction's own and lotMw to 0.1; single trades "
                    + "are not gated, so confidence only sets the level of the risk figures and of their limits. "
                    + "Nothing is sent to an exchange."
            );
        day.MapGet("", Handlers.ListAsync).Documented("listBids", "List a day's bids", "Newest first.");
        day.MapGet("/latest", Handlers.GetLatestAsync)
            .AlsoCsv(CsvExample)
            .Documented(
                "getLatestBid",
                "Read a day's newest bid",
                "The last one stored in the book, whether before gate closure or after."
            );

        var bid = v1.MapGroup("/bids/{id}").WithTags("Bids");
        bid.MapGet("", Handlers.GetAsync)
            .AlsoCsv(CsvExample)
            .Documented(
                "getBid",
                "Read a bid",
                "With its outcome once the day's prices are in. The CSV is an order sheet: one row for each period "
                    + "of each order."
            );
        bid.MapPost("/fills", PostFillsAsync)
            .Documented(
                "postFills",
                "Report what the auction accepted",
                "The orders' ids, or Nord Pool's trades reply as it came. They replace the simulated outcome, and "
                    + "any earlier report."
            );
        bid.MapPost("/exports/nord-pool", ExportAsync)
            .Documented(
                "exportBidToNordPool",
                "Write a bid for Nord Pool",
                "The bodies to post to Nord Pool's Auction API. Nothing is sent, and nothing is stored."
            );
    }

    private static async Task<Ok<BidAnswer>> PostFillsAsync(
        [AsParameters] BidCall call,
        JsonBody<FillsRequest> body,
        FillsReporter reporter,
        BookStore store
    )
    {
        var bid = (await call.FindAsync()).Entry;
        var reported = await reporter.ReportAsync(
            bid,
            body.Value.AcceptedOf(bid.Position.Bid),
            store.WriterFor(call.Context.Caller()),
            call.Context.RequestAborted
        );
        return TypedResults.Ok(call.Kind.Answer(reported));
    }

    private static async Task<Ok<NordPoolAnswer>> ExportAsync(
        [AsParameters] BidCall call,
        JsonBody<NordPoolRequest> body
    )
    {
        var (bid, (portfolio, area, auction, contracts)) = (await call.FindAsync(), body.Value);
        var export = new NordPoolExport(
            portfolio,
            area,
            $"SpreadDesk {bid.Entry.Id}",
            auction,
            (JsonElement?)contracts
        );
        return TypedResults.Ok(NordPoolAnswer.Of(export.Bodies(bid.Entry.Position.Bid), call.Kind.Answer(bid)));
    }

    private sealed record BidCall(
        [Doc(IdDoc, Examples.Id)] string Id,
        IEntryKind<BidRequest, BidPosition, BidAnswer> Kind,
        BookReader Reader,
        HttpContext Context
    )
    {
        public Task<CurrentEntry<BidPosition>> FindAsync() =>
            Handlers.FindAsync(Id, Kind, Reader, Context.RequestAborted);
    }
}
