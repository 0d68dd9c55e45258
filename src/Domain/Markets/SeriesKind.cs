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

/// <summary>All that is known of a kind of series. To add one, add an entry here.</summary>
/// <param name="Number">Stored with the values: never change or reuse one.</param>
/// <param name="Unit">Null where it is money or the user's own.</param>
/// <param name="Lowest">Nothing on Earth lies below this, in <paramref name="Unit"/>.</param>
/// <param name="Highest">Nor above this.</param>
/// <param name="BridgedMinutes">Models fill a gap of up to this length with a straight line.</param>
internal sealed record SeriesKind(
    int Number,
    string Name,
    Quantity Quantity,
    string? Unit,
    double Lowest,
    double Highest,
    int BridgedMinutes
)
{
    private const double Any = SeriesPoint.LargestValue;
    private const double LargestGridMw = 2e6;

    public static SeriesKind Price { get; } = new(0, "price", Quantity.Price, null, -Any, Any, 0);
    public static SeriesKind Load { get; } = Power(1, "load");
    public static SeriesKind Wind { get; } = Power(2, "wind");
    public static SeriesKind Solar { get; } = Power(3, "solar") with { FollowsSun = true };
    public static SeriesKind Gas { get; } = new(4, "gas", Quantity.Fuel, null, 0, Any, 120);
    public static SeriesKind Coal { get; } = new(5, "coal", Quantity.Fuel, null, 0, Any, 120);
    public static SeriesKind WindOnshore { get; } = Power(6, "windOnshore") with { PartOf = Wind };
    public static SeriesKind WindOffshore { get; } = Power(7, "windOffshore") with { PartOf = Wind };
    public static SeriesKind WindSpeed { get; } = Weather(8, "windSpeed", "m/s", 0, 75);
    public static SeriesKind Irradiance { get; } = Weather(9, "irradiance", "W/m²", 0, 1500) with { FollowsSun = true };
    public static SeriesKind Temperature { get; } = Weather(10, "temperature", "°C", -70, 60);
    public static SeriesKind Custom { get; } = new(11, "custom", Quantity.Custom, null, -Any, Any, 120);

    public static IReadOnlyList<SeriesKind> All { get; } =
    [Price, Load, Wind, Solar, Gas, Coal, WindOnshore, WindOffshore, WindSpeed, Irradiance, Temperature, Custom];

    /// <summary>The total that this adds to.</summary>
    public SeriesKind? PartOf { get; private init; }

    /// <summary>It is nil at night and peaks near solar noon.</summary>
    public bool FollowsSun { get; private init; }

    /// <summary>Whether its name may go on after a dot, with a site or a custom name.</summary>
    public bool TakesSuffix => Quantity is Quantity.Weather or Quantity.Custom;

    public static SeriesKind Numbered(int number) => All.Single(kind => kind.Number == number);

    public bool Equals(SeriesKind? other) => Number == other?.Number;

    public override int GetHashCode() => Number;

    private static SeriesKind Power(int number, string name) =>
        new(number, name, Quantity.Power, "MW", 0, LargestGridMw, 120);

    private static SeriesKind Weather(int number, string name, string unit, double lowest, double highest) =>
        new(number, name, Quantity.Weather, unit, lowest, highest, 120);
}
