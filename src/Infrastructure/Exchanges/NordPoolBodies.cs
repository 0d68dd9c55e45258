namespace SpreadDesk.Infrastructure.Exchanges;

/// <summary>
/// A bid as the bodies of Nord Pool's Auction API, whose fields are these in camel case. A volume is in MW, positive
/// where it buys and negative where it sells.
/// </summary>
/// <param name="CurveOrders">Each is posted to <c>/curveorders</c>.</param>
/// <param name="BlockOrders">Each is posted to <c>/blockorders</c>.</param>
/// <param name="Warnings">Whole sentences, for the trader.</param>
internal sealed record NordPoolBodies(
    IReadOnlyList<NordPoolCurveOrder> CurveOrders,
    IReadOnlyList<NordPoolBlockOrder> BlockOrders,
    IReadOnlyList<string> Warnings
);

internal sealed record NordPoolCurveOrder(
    string AuctionId,
    string Portfolio,
    string AreaCode,
    string Comment,
    IReadOnlyList<NordPoolCurve> Curves
);

internal sealed record NordPoolCurve(string ContractId, IReadOnlyList<NordPoolCurvePoint> CurvePoints);

internal sealed record NordPoolCurvePoint(double Price, double Volume);

internal sealed record NordPoolBlockOrder(
    string AuctionId,
    string Portfolio,
    string AreaCode,
    string Comment,
    IReadOnlyList<NordPoolBlock> Blocks
);

/// <param name="LinkedTo">The name of the other block of a spread pair.</param>
internal sealed record NordPoolBlock(
    string Name,
    double Price,
    double MinimumAcceptanceRatio,
    string? LinkedTo,
    string? ExclusiveGroup,
    bool IsSpreadBlock,
    IReadOnlyList<NordPoolPeriod> Periods
);

internal sealed record NordPoolPeriod(string ContractId, double Volume);
