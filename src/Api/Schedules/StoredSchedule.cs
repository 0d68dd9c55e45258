using SpreadDesk.Api.Http;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure.Storage;
using SpreadDesk.Infrastructure.Storage.Rows;

namespace SpreadDesk.Api.Schedules;

/// <summary>
/// A schedule as it was made. It is settled whenever it is read, so a corrected price can never leave a stale payoff.
/// </summary>
internal sealed class StoredSchedule(ScheduleAnswer answer, Position position)
{
    private Settlement? last;

    public ScheduleAnswer Answer => answer;

    public Position Position => position;

    public static StoredSchedule Of(ScheduleRow row) =>
        new(ApiJson.Read<ScheduleAnswer>(row.Document), StoredJson.Read<Position>(row.Position));

    public ScheduleAnswer SettledBy(MarketData data)
    {
        if (Position.Prices(data) is not { } prices)
        {
            return Answer;
        }

        var settlement =
            last is { } known && known.Prices.AsSpan().SequenceEqual(prices)
                ? known
                : new Settlement(prices, SettledAt(prices));
        last = settlement;
        return settlement.Answer;
    }

    private ScheduleAnswer SettledAt(double[] prices)
    {
        var settled = Position.Settled(prices);
        return Answer with
        {
            Trades =
            [
                .. Answer.Trades.Zip(settled.Trades, (trade, paid) =>
                    trade with
                    {
                        RealisedPayoff = paid.RealisedPayoff.Tidy(),
                    }
                ),
            ],
            Rejected =
            [
                .. Answer.Rejected.Select(trade => trade with { RealisedPayoff = WouldHavePaid(trade).Tidy() }),
            ],
            PriceCurve = [.. Answer.PriceCurve.Zip(prices, (band, price) => band with { Realised = price.Tidy() })],
            RealisedPayoff = settled.RealisedPayoff.Tidy(),
        };

        double WouldHavePaid(TradeAnswer trade) =>
            trade.EnergyMwh
            * Position.Terms.Payoff(prices[Position.SlotAt(trade.BuyAt)], prices[Position.SlotAt(trade.SellAt)]);
    }

    private sealed record Settlement(double[] Prices, ScheduleAnswer Answer);
}
