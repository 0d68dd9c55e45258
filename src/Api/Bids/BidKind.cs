using NodaTime;
using SpreadDesk.Api.Books;
using SpreadDesk.Api.Http;
using SpreadDesk.Api.Models;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Bidding;
using SpreadDesk.Domain.Books;
using SpreadDesk.Domain.Forecasting.Given;
using SpreadDesk.Domain.Forecasting.Paper;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Domain.Scheduling;
using SpreadDesk.Domain.Trading;
using SpreadDesk.Infrastructure.Storage;

namespace SpreadDesk.Api.Bids;

internal sealed class BidKind(Planner planner, IMarketReader markets, BatteryStore batteries)
    : IEntryKind<BidRequest, BidPosition, BidAnswer>
{
    public const string CsvHeader =
        "market,synthetic,order,kind,side,limitPrice,exclusiveGroup,spreadWith,start,end,mw,accepted";

    public string Noun => "bid";

    public async Task<BidRequest> FillAsync(
        BidRequest request,
        Market market,
        DateOnly date,
        CancellationToken cancellation
    )
    {
        var (options, model) = (request.ToOptions(), (request.Model ?? new()).Filled());
        if (model.Name == PaperModel.Name)
        {
            options.CheckNeedsNoScenarios();
        }

        var data = await markets.LoadAsync(market.Id, cancellation);
        var filled = await EntryRequest.FillEntryAsync(
            request with
            {
                OrderType = options.OrderType,
                Exchange = ExchangeRequest.Of(options.Exchange),
                LotMw = request.LotMw ?? BidOptions.DefaultLotMw,
                Resolution = request.Resolution
                    ?? (
                        DefaultResolution(model, data, LocalDate.FromDateOnly(date)) == Resolution.Hour
                            ? "hour"
                            : "quarter-hour"
                    ),
            },
            batteries,
            cancellation
        );
        return filled.ToStrategy().Settlement == Settlement.Cash
            ? filled
            : throw RefusalException.InvalidField("settlement", "must be cash for a bid, as an auction pays.");
    }

    public Task<CurrentEntry<BidPosition>> PlanAsync(
        EntryOrder<BidRequest> order,
        IBookWriter writer,
        Work fitting,
        CancellationToken cancellation
    ) => planner.BidAsync(EntryRequest.ToPlan(order), order.Request.ToOptions(), writer, fitting, cancellation);

    public BidAnswer Answer(CurrentEntry<BidPosition> current) =>
        new(current, EntryRequest.Read<BidRequest>(current.Entry.Request));

    /// <summary>One row for each period of each order.</summary>
    public Csv Sheet(BidAnswer answer)
    {
        var accepted = answer.Outcome?.Accepted;
        var rows = answer.Orders.SelectMany(
            order => order.Periods,
            (order, period) =>
                new object?[]
                {
                    answer.Market,
                    answer.Synthetic,
                    order.Id,
                    order.Kind,
                    order.Side,
                    order.LimitPrice,
                    order.ExclusiveGroup,
                    order.SpreadWith,
                    period.Start,
                    answer.EndOf(period.Start),
                    period.Mw,
                    accepted?.Contains(order.Id),
                }
        );
        return answer.Sheet(Noun, CsvHeader, rows) with { HasWarningsColumn = true };
    }

    /// <summary>The auction's own, or hours where the model can forecast no finer.</summary>
    private static Resolution DefaultResolution(ModelRequest model, MarketData data, LocalDate date)
    {
        var finest = model.Name switch
        {
            PaperModel.Name => Resolution.Hour,
            GivenModel.Name => (model.Prices ?? model.Scenarios?.FirstOrDefault())?.Length
            == data.Market.Day(date).HourCount
                ? Resolution.Hour
                : Resolution.QuarterHour,
            _ => AuctionResolution.ToBidIn(data, date),
        };
        return finest == Resolution.Hour ? finest : AuctionResolution.On(data, date) ?? finest;
    }
}
