using NodaTime;
using SpreadDesk.Api.Bids;
using SpreadDesk.Api.Documentation;
using SpreadDesk.Api.Http;
using SpreadDesk.Api.Sync;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Forecasting.Given;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Api.Routines;

[Request("""{"at":"10:30","sync":{"weather":true},"bid":{"battery":{"capacityMwh":2,"powerMw":1}}}""")]
internal sealed record RoutineRequest(
    [Doc("The time of day, on the market's clock. Default: 90 minutes before gate closure.", "10:30")]
        string? At = null,
    [Doc("What to fetch first, without 'to'. Default: nothing is fetched.")] SyncRequest? Sync = null,
    [Doc("The bid to make, for the routine's book. A saved battery is looked up each morning.")] BidRequest? Bid = null
)
{
    private const int DefaultMinutesBeforeGate = 90;

    /// <exception cref="RefusalException">It is not a time before gate closure.</exception>
    public LocalTime TimeIn(Market market)
    {
        var at = At is null ? market.GateClosure.PlusMinutes(-DefaultMinutesBeforeGate) : Input.ClockTime("at", At);
        return at < market.GateClosure
            ? at
            : throw RefusalException.InvalidField(
                "at",
                $"must be before {market.Id}'s gate closure, {market.GateClosure.Text()}; it is {at.Text()}."
            );
    }

    /// <exception cref="RefusalException">It names another book, or holds what can only suit one day.</exception>
    public BidRequest BidFor(string book)
    {
        var bid = Bid ?? new();
        if (bid.Book is not null && Input.Name("bid.book", bid.Book) != book)
        {
            throw RefusalException.InvalidField("bid.book", $"must be left out, or be {Wording.Quote(book)}.");
        }

        if (bid.AcceptSuspectInputs == true)
        {
            throw RefusalException.InvalidField(
                "bid.acceptSuspectInputs",
                "cannot be set in a routine, as nobody would have looked at the inputs. Accept them in a bid by hand."
            );
        }

        var ofOneDay =
            bid.Model?.Filled().Name == GivenModel.Name ? "bid.model"
            : bid.View?.Prices is not null ? "bid.view.prices"
            : null;
        return ofOneDay is null
            ? bid with
            {
                Book = book,
            }
            : throw RefusalException.InvalidField(
                ofOneDay,
                "gives one day's prices, on which a routine would bid every day. Store your forecast of each day "
                    + "as a custom series instead."
            );
    }
}
