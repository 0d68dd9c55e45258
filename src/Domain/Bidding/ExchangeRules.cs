using System.Text.Json.Serialization;

namespace SpreadDesk.Domain.Bidding;

/// <summary>What the exchange allows one portfolio in one auction.</summary>
internal sealed record ExchangeRules
{
    /// <summary>Limit prices are whole cents.</summary>
    public const int TicksPerUnit = 100;

    private const int MostBlocksPerGroup = 100;
    private const int MostGroups = 12;
    private const int MostSpreadPairs = 12;
    private const double LargestPrice = 1_000_000;

    [JsonConstructor]
    private ExchangeRules(int blocksPerGroup, int groups, int spreadPairs, double priceFloor, double priceCap) =>
        (BlocksPerGroup, Groups, SpreadPairs, PriceFloor, PriceCap) = (
            blocksPerGroup,
            groups,
            spreadPairs,
            priceFloor,
            priceCap
        );

    public static ExchangeRules Default { get; } = new(24, 4, 3, -500, 4000);

    public int BlocksPerGroup { get; }

    /// <summary>0 where the exchange has no exclusive groups.</summary>
    public int Groups { get; }

    /// <summary>0 where the exchange has no spread blocks.</summary>
    public int SpreadPairs { get; }

    public double PriceFloor { get; }

    public double PriceCap { get; }

    /// <summary>A rule that is not given takes its default.</summary>
    /// <param name="prefix">Leads to the rules' fields in the request.</param>
    /// <exception cref="RefusalException">A rule is out of range, or the floor is not below the cap.</exception>
    public static ExchangeRules Create(
        int? blocksPerGroup = null,
        int? groups = null,
        int? spreadPairs = null,
        double? priceFloor = null,
        double? priceCap = null,
        string prefix = "exchange."
    )
    {
        var rules = new ExchangeRules(
            Count($"{prefix}blocksPerGroup", blocksPerGroup ?? Default.BlocksPerGroup, 1, MostBlocksPerGroup),
            Count($"{prefix}groups", groups ?? Default.Groups, 0, MostGroups),
            Count($"{prefix}spreadPairs", spreadPairs ?? Default.SpreadPairs, 0, MostSpreadPairs),
            Price($"{prefix}priceFloor", priceFloor ?? Default.PriceFloor),
            Price($"{prefix}priceCap", priceCap ?? Default.PriceCap)
        );
        return rules.PriceFloor < rules.PriceCap
            ? rules
            : throw RefusalException.InvalidField(
                $"{prefix}priceFloor",
                $"must be below '{prefix}priceCap' ({rules.PriceCap.Text()}); it is {rules.PriceFloor.Text()}."
            );
    }

    /// <summary>The limit at which an order takes any price: the cap for a buy, and the floor for a sell.</summary>
    public double AnyPrice(OrderSide side) => side == OrderSide.Buy ? PriceCap : PriceFloor;

    private static int Count(string field, int count, int least, int most) =>
        count >= least && count <= most
            ? count
            : throw RefusalException.InvalidField(field, $"must be from {least} to {most}; it is {count}.");

    private static double Price(string field, double price) =>
        Math.Abs(price) <= LargestPrice && Math.Round(price * TicksPerUnit) / TicksPerUnit == price
            ? price
            : throw RefusalException.InvalidField(
                field,
                $"must be a price in whole cents, at most {LargestPrice.Text()} from zero; it is {price.Text("G")}."
            );
}
