namespace SpreadDesk.Domain.Markets;

/// <summary>
/// What a market records. Load, wind and solar are day-ahead forecasts in MW. The numbers are stored: never reuse one.
/// </summary>
internal enum Series
{
    Price = 0,
    Load = 1,
    Wind = 2,
    Solar = 3,
    Gas = 4,
    Coal = 5,
    WindOnshore = 6,
    WindOffshore = 7,
}

internal static class SeriesNames
{
    private static readonly string[] Names =
    [
        "price",
        "load",
        "wind",
        "solar",
        "gas",
        "coal",
        "windOnshore",
        "windOffshore",
    ];

    public static IReadOnlyList<Series> All { get; } = Enum.GetValues<Series>();

    public static string Name(this Series series) => Names[(int)series];

    public static bool IsFuel(this Series series) => series is Series.Gas or Series.Coal;

    public static bool IsWindPart(this Series series) => series is Series.WindOnshore or Series.WindOffshore;

    /// <summary>Wind for its parts, and any other series itself.</summary>
    public static Series Whole(this Series series) => series.IsWindPart() ? Series.Wind : series;

    /// <summary>Load, wind or solar: a forecast in MW.</summary>
    public static bool IsPower(this Series series) => series != Series.Price && !series.IsFuel();

    /// <exception cref="RefusalException">No series has that name.</exception>
    public static Series Parse(string field, string name) =>
        Array.FindIndex(Names, known => known.Equals(name, StringComparison.OrdinalIgnoreCase)) is >= 0 and var index
            ? (Series)index
            : throw RefusalException.InvalidField(
                field,
                $"must be {Wording.List(Names, "or")}; it is {Wording.Quote(name)}."
            );
}
