using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Forecasting;

/// <summary>The inputs that a forecast must do without, in its own market and in the neighbours alike.</summary>
internal sealed class ExcludedInputs
{
    public const string Weather = "weather";
    public const string Neighbours = "neighbours";

    private const string Custom = "custom";
    private const int MostNames = 200;

    private readonly HashSet<string> names;

    private ExcludedInputs(IEnumerable<string> names)
    {
        this.names = new HashSet<string>(names, StringComparer.OrdinalIgnoreCase);
        Names = [.. this.names.Order(StringComparer.OrdinalIgnoreCase)];
    }

    public static ExcludedInputs None { get; } = new([]);

    /// <summary>Sorted, and each once.</summary>
    public IReadOnlyList<string> Names { get; }

    public bool ExcludesNeighbours => names.Contains(Neighbours);

    /// <exception cref="RefusalException">A name is not that of an input that a model can do without.</exception>
    public static ExcludedInputs Parse(string field, IReadOnlyCollection<string?> names) =>
        names.Count <= MostNames
            ? new(names.Select(name => Checked(field, name ?? "")))
            : throw RefusalException.InvalidField(field, $"may have {MostNames} names; it has {names.Count}.");

    /// <summary>A kind's name, such as <c>windSpeed</c>, covers all its sites, and <c>wind</c> its parts.</summary>
    public bool Excludes(Series series) => names.Count > 0 && Names.Any(name => Covers(name, series));

    /// <summary>The names of sites and custom series that match none of some series, and so may be misspelt.</summary>
    public IEnumerable<string> Unmatched(IReadOnlyCollection<Series> stored) =>
        Names.Where(name => name.Contains('.') && !stored.Any(series => Covers(name, series)));

    private static bool Covers(string name, Series series) =>
        name == Weather
            ? series.IsWeather()
            : name == series.Whole().Kind.Name || name.Equals(series.Name(), StringComparison.OrdinalIgnoreCase);

    private static string Checked(string field, string name) =>
        Array.Find([Weather, Neighbours, Custom], group => group.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? (
            Series.Named(name) is { } series && series != Series.Price && !series.IsWindPart()
                ? series.Name()
                : throw RefusalException.InvalidField(
                    field,
                    $"may name {string.Join(", ", MarketDay.Drivers)}, {Weather}, "
                        + $"{Neighbours}, {Custom}, or one weather or custom series such as windSpeed.north-sea; "
                        + $"it has {Wording.Quote(name)}."
                )
        );
}
