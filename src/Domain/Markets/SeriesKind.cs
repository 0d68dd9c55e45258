namespace SpreadDesk.Domain.Markets;

/// <summary>What a kind of series measures.</summary>
internal enum Quantity
{
    /// <summary>The auction's result.</summary>
    Price,

    /// <summary>A day-ahead forecast in MW.</summary>
    Power,

    /// <summary>One price a day, in any unit: the day's value is the mean of the slots that have one.</summary>
    Fuel,

    /// <summary>A weather forecast, for the market as a whole or for a named site.</summary>
    Weather,

    /// <summary>Any other number that is known before the auction. It must have a name.</summary>
    Custom,
}

/// <summary>By what factors a true day's level can differ from other days'. A check stops none within them.</summary>
/// <param name="Recent">From the median of the last four weeks.</param>
/// <param name="Record">From the most extreme days of the last year.</param>
internal sealed record Leeway(double Recent, double Record);

/// <summary>All that is known of a kind of series. To add one, add an entry here.</summary>
/// <param name="Number">Stored with the values: never change or reuse one.</param>
/// <param name="Unit">Null where it is money or the user's own.</param>
/// <param name="Lowest">Nothing on Earth lies below this, in <paramref name="Unit"/>.</param>
/// <param name="Highest">Nor above this.</param>
/// <param name="Leeway">Null where zero is not the absence of the quantity, so that ratios mean nothing.</param>
internal sealed record SeriesKind(
    int Number,
    string Name,
    Quantity Quantity,
    string? Unit,
    double Lowest,
    double Highest,
    Leeway? Leeway
)
{
    private const double Any = SeriesPoint.LargestValue;
    private const double LargestGridMw = 2e6;

    public static readonly SeriesKind Price = new(0, "price", Quantity.Price, null, -Any, Any, new(5, 4))
    {
        BridgedMinutes = 0,
    };
    public static readonly SeriesKind Load = Power(1, "load", new(2.4, 1.4));
    public static readonly SeriesKind Wind = Power(2, "wind", new(3, 2.5));
    public static readonly SeriesKind Solar = Power(3, "solar", new(3, 2)) with { FollowsSun = true };
    public static readonly SeriesKind Gas = new(4, "gas", Quantity.Fuel, null, 0, Any, new(3.2, 1.5));
    public static readonly SeriesKind Coal = new(5, "coal", Quantity.Fuel, null, 0, Any, new(3.2, 1.5));
    public static readonly SeriesKind WindOnshore = Power(6, "windOnshore", new(3, 2.5)) with { PartOf = Wind };
    public static readonly SeriesKind WindOffshore = Power(7, "windOffshore", new(30, 10)) with { PartOf = Wind };
    public static readonly SeriesKind WindSpeed = new(8, "windSpeed", Quantity.Weather, "m/s", 0, 75, new(2.5, 1.4));
    public static readonly SeriesKind Irradiance = new(9, "irradiance", Quantity.Weather, "W/m²", 0, 1500, new(20, 2))
    {
        FollowsSun = true,
    };
    public static readonly SeriesKind Temperature = new(10, "temperature", Quantity.Weather, "°C", -70, 60, null);
    public static readonly SeriesKind Custom = new(11, "custom", Quantity.Custom, null, -Any, Any, new(8, 5));

    public static IReadOnlyList<SeriesKind> All { get; } =
    [Price, Load, Wind, Solar, Gas, Coal, WindOnshore, WindOffshore, WindSpeed, Irradiance, Temperature, Custom];

    /// <summary>Models fill a gap of up to this length with a straight line.</summary>
    public int BridgedMinutes { get; private init; } = 120;

    /// <summary>The total that this adds to.</summary>
    public SeriesKind? PartOf { get; private init; }

    /// <summary>It is nil at night and peaks near solar noon.</summary>
    public bool FollowsSun { get; private init; }

    /// <summary>Its level follows neither the weather nor the auction.</summary>
    public bool IsSteady => Equals(Load) || Quantity is Quantity.Fuel or Quantity.Custom;

    /// <summary>Whether its name may go on after a dot, with a site or a custom name.</summary>
    public bool TakesSuffix => Quantity is Quantity.Weather or Quantity.Custom;

    public static SeriesKind Numbered(int number) => All.Single(kind => kind.Number == number);

    public bool Equals(SeriesKind? other) => Number == other?.Number;

    public override int GetHashCode() => Number;

    private static SeriesKind Power(int number, string name, Leeway leeway) =>
        new(number, name, Quantity.Power, "MW", 0, LargestGridMw, leeway);
}
