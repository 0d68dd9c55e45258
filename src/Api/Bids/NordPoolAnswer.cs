using SpreadDesk.Api.Documentation;
using SpreadDesk.Infrastructure.Exchanges;

namespace SpreadDesk.Api.Bids;

[Request("""{"portfolio":"North Battery","areaCode":"TTG"}""")]
internal sealed record NordPoolRequest(
    [Doc("Your portfolio at Nord Pool. Required.", "North Battery")] string? Portfolio,
    [Doc("The delivery area, such as AMP, TBW, TTG or 50Hz in Germany. Required.", "TTG")] string? AreaCode,
    [Doc("The auction. Default: the one that contracts names.", NordPoolAnswer.AuctionId)] string? AuctionId,
    [Doc(
        "The auction as Nord Pool describes it, or only its contracts. Without it the ids follow their usual pattern.",
        ExampleJson = $$"""
            [{"id":"{{NordPoolAnswer.ContractId}}",
              "deliveryStart":"2025-10-12T11:00:00Z","deliveryEnd":"2025-10-12T11:15:00Z"}]
            """
    )]
        object? Contracts
);

internal sealed record NordPoolAnswer(
    [Doc("The bodies to post to Nord Pool's /curveorders.")] IReadOnlyList<CurveOrderAnswer> CurveOrders,
    [Doc("The bodies to post to its /blockorders.")] IReadOnlyList<BlockOrderAnswer> BlockOrders,
    [Doc("Whether the bid's inputs have been revised since it was made.", false)] bool Stale,
    [Doc("The export's own, then the bid's.", new[] { "Post both the curve order and the block order." })]
        IReadOnlyList<string> Warnings
)
{
    public const string AuctionId = "CWE_QH_DA_1-20251011";
    public const string ContractId = "CWE_QH_DA_1-20251012-53";
    public const string VolumeDoc = "In MW: positive buys, and negative sells.";

    public static NordPoolAnswer Of(NordPoolBodies bodies, BidAnswer bid) =>
        new(
            [.. bodies.CurveOrders.Select(CurveOrderAnswer.Of)],
            [.. bodies.BlockOrders.Select(BlockOrderAnswer.Of)],
            bid.Stale,
            [.. bodies.Warnings, .. bid.Warnings]
        );
}

internal sealed record CurveOrderAnswer(
    [Doc("The auction.", NordPoolAnswer.AuctionId)] string AuctionId,
    [Doc("Your portfolio.", "North Battery")] string Portfolio,
    [Doc("The delivery area.", "TTG")] string AreaCode,
    [Doc("Names the bid.", $"SpreadDesk {Examples.Id}")] string Comment,
    [Doc("One for each contract that trades.")] IReadOnlyList<CurveAnswer> Curves
)
{
    public static CurveOrderAnswer Of(NordPoolCurveOrder order) =>
        new(
            order.AuctionId,
            order.Portfolio,
            order.AreaCode,
            order.Comment,
            [
                .. order.Curves.Select(curve => new CurveAnswer(
                    curve.ContractId,
                    [.. curve.CurvePoints.Select(point => new CurvePointAnswer(point.Price, point.Volume))]
                )),
            ]
        );
}

internal sealed record CurveAnswer(
    [Doc("The contract.", NordPoolAnswer.ContractId)] string ContractId,
    [Doc("The same volume at the floor and at the cap.")] IReadOnlyList<CurvePointAnswer> CurvePoints
);

internal sealed record CurvePointAnswer(
    [Doc("Per MWh.", -500.0)] double Price,
    [Doc(NordPoolAnswer.VolumeDoc, 1.0)] double Volume
);

internal sealed record BlockOrderAnswer(
    [Doc("The auction.", NordPoolAnswer.AuctionId)] string AuctionId,
    [Doc("Your portfolio.", "North Battery")] string Portfolio,
    [Doc("The delivery area.", "TTG")] string AreaCode,
    [Doc("Names the bid.", $"SpreadDesk {Examples.Id}")] string Comment,
    [Doc("All of the bid's blocks.")] IReadOnlyList<BlockAnswer> Blocks
)
{
    public static BlockOrderAnswer Of(NordPoolBlockOrder order) =>
        new(order.AuctionId, order.Portfolio, order.AreaCode, order.Comment, [.. order.Blocks.Select(BlockAnswer.Of)]);
}

internal sealed record BlockAnswer(
    [Doc("The order's id in the bid.", "B1")] string Name,
    [Doc("Its limit, per MWh.", 4000.0)] double Price,
    [Doc("1: all of it or nothing.", 1.0)] double MinimumAcceptanceRatio,
    [Doc("The other block of a spread pair.", "S1")] string? LinkedTo,
    [Doc("Its exclusive group.", "G1")] string? ExclusiveGroup,
    [Doc("Whether it is one of a spread pair.", false)] bool IsSpreadBlock,
    [Doc("Its volumes.")] IReadOnlyList<BlockPeriodAnswer> Periods
)
{
    public static BlockAnswer Of(NordPoolBlock block) =>
        new(
            block.Name,
            block.Price,
            block.MinimumAcceptanceRatio,
            block.LinkedTo,
            block.ExclusiveGroup,
            block.IsSpreadBlock,
            [.. block.Periods.Select(period => new BlockPeriodAnswer(period.ContractId, period.Volume))]
        );
}

internal sealed record BlockPeriodAnswer(
    [Doc("The contract.", NordPoolAnswer.ContractId)] string ContractId,
    [Doc(NordPoolAnswer.VolumeDoc, 1.0)] double Volume
);
