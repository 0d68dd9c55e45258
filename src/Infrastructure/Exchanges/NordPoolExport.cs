using System.Text.Json;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Bidding;

namespace SpreadDesk.Infrastructure.Exchanges;

/// <summary>Writes a bid for Nord Pool's Auction API. Nothing is sent.</summary>
/// <param name="Comment">Shown beside the orders at the exchange.</param>
/// <param name="AuctionId">Null to take it from the contracts.</param>
/// <param name="Contracts">
/// See <see cref="NordPoolContracts.Read"/>; null to make the ids by their usual pattern.
/// </param>
internal sealed record NordPoolExport(
    string? Portfolio,
    string? AreaCode,
    string Comment,
    string? AuctionId = null,
    JsonElement? Contracts = null
)
{
    private const double LotsPerMw = 10;
    private const int LongestName = 200;

    /// <exception cref="RefusalException">
    /// A name is missing, the contracts do not cover the bid, or its volumes are not in Nord Pool's lots.
    /// </exception>
    public NordPoolBodies Bodies(Bid bid)
    {
        var (portfolio, area) = (Name("portfolio", Portfolio), Name("areaCode", AreaCode));
        var auctionId = AuctionId is null ? null : Name("auctionId", AuctionId);
        var contracts = Contracts is { ValueKind: not (JsonValueKind.Null or JsonValueKind.Undefined) } list
            ? NordPoolContracts.Read(list, bid.Slots, area, auctionId)
            : NordPoolContracts.Guess(bid.Slots, area, auctionId);
        NordPoolCurve[] curves =
        [
            .. bid
                .Orders.Where(order => order.Kind == OrderKind.Single)
                .SelectMany(order => Periods(order, bid, contracts))
                .Select(period => new NordPoolCurve(
                    period.ContractId,
                    [new(bid.Exchange.PriceFloor, period.Volume), new(bid.Exchange.PriceCap, period.Volume)]
                )),
        ];
        NordPoolBlock[] blocks =
        [
            .. bid
                .Orders.Where(order => order.Kind == OrderKind.Block)
                .Select(order => new NordPoolBlock(
                    order.Id,
                    order.LimitPrice,
                    MinimumAcceptanceRatio: 1,
                    LinkedTo: order.SpreadWith,
                    order.ExclusiveGroup,
                    IsSpreadBlock: order.SpreadWith is not null,
                    [.. Periods(order, bid, contracts)]
                )),
        ];
        return new NordPoolBodies(
            curves is [] ? [] : [new(contracts.AuctionId, portfolio, area, Comment, curves)],
            blocks is [] ? [] : [new(contracts.AuctionId, portfolio, area, Comment, blocks)],
            [.. Warnings(contracts, curves.Length > 0 && blocks.Length > 0)]
        );
    }

    private static IEnumerable<NordPoolPeriod> Periods(Order order, Bid bid, NordPoolContracts contracts)
    {
        foreach (var (slot, mw) in order.Periods)
        {
            var lots = Math.Round(mw * LotsPerMw);
            if (Math.Abs((mw * LotsPerMw) - lots) > 1e-6)
            {
                throw RefusalException.InvalidField(
                    "lotMw",
                    $"of this bid gives {order.Id} {mw.Text()} MW, but Nord Pool takes whole lots of 0.1 MW. "
                        + "Bid again with a multiple of that."
                );
            }

            if (contracts.BySlot[slot] is [])
            {
                throw RefusalException.InvalidField(
                    "contracts",
                    $"has no contract for the {bid.Slots[slot].Minutes} minutes from "
                        + $"{bid.Slots[slot].Start.ToInstant()}, in which {order.Id} trades."
                );
            }

            foreach (var contract in contracts.BySlot[slot])
            {
                yield return new NordPoolPeriod(contract, order.Side.Sign() * lots / LotsPerMw);
            }
        }
    }

    private static IEnumerable<string> Warnings(NordPoolContracts contracts, bool hasBothKinds)
    {
        if (contracts.Guessed is { } guessed)
        {
            yield return $"{guessed} made by the pattern of public examples, and may be wrong. Check before posting, "
                + "or give the auction as Nord Pool describes it in 'contracts'.";
        }

        if (hasBothKinds)
        {
            yield return "Post both the curve order and the block order: either alone cannot be delivered.";
        }
    }

    private static string Name(string field, string? name) =>
        name is { Length: <= LongestName } && !string.IsNullOrWhiteSpace(name) && !name.Any(char.IsControl)
            ? name
            : throw RefusalException.InvalidField(
                field,
                $"must be given as it is at Nord Pool, in 1 to {LongestName} printable characters."
            );
}
