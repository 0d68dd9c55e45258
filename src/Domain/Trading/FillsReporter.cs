using SpreadDesk.Domain.Books;

namespace SpreadDesk.Domain.Trading;

/// <summary>Records which of a bid's orders the real auction accepted. The last report counts.</summary>
internal sealed class FillsReporter(BookReader books)
{
    /// <param name="bid">One that is stored.</param>
    /// <exception cref="RefusalException">The auction cannot have accepted these orders.</exception>
    public async Task<CurrentEntry<BidPosition>> ReportAsync(
        BookEntry<BidPosition> bid,
        IEnumerable<string> accepted,
        IBookWriter writer,
        CancellationToken cancellation
    )
    {
        var id = bid.Id ?? throw new ArgumentException("A dry run has no fills.", nameof(bid));
        await writer.AddFillsAsync(
            id,
            [.. bid.Position.Bid.Accepted(accepted).Select(order => order.Id)],
            cancellation
        );
        return await books.GetAsync<BidPosition>(id, withScenarios: true, cancellation);
    }
}
