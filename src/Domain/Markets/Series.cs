using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.RegularExpressions;

namespace SpreadDesk.Domain.Markets;

/// <summary>
/// Something that a market records, such as <c>load</c>, <c>windSpeed.north-sea</c> or <c>custom.nuclear</c>. Names
/// that differ only in letter case are the same series.
/// </summary>
[JsonConverter(typeof(AsName))]
internal sealed partial record Series
{
    private readonly string name;
    private readonly int hash;

    private Series(SeriesKind kind, string? suffix = null)
    {
        Kind = kind;
        Suffix = suffix;
        name = suffix is null ? kind.Name : $"{kind.Name}.{suffix}";
        hash = name.GetHashCode(StringComparison.OrdinalIgnoreCase);
    }

    public static Series Price { get; } = new(SeriesKind.Price);
    public static Series Load { get; } = new(SeriesKind.Load);
    public static Series Wind { get; } = new(SeriesKind.Wind);
    public static Series Solar { get; } = new(SeriesKind.Solar);
    public static Series Gas { get; } = new(SeriesKind.Gas);
    public static Series Coal { get; } = new(SeriesKind.Coal);
    public static Series WindOnshore { get; } = new(SeriesKind.WindOnshore);
    public static Series WindOffshore { get; } = new(SeriesKind.WindOffshore);
    public static Series WindSpeed { get; } = new(SeriesKind.WindSpeed);
    public static Series Irradiance { get; } = new(SeriesKind.Irradiance);
    public static Series Temperature { get; } = new(SeriesKind.Temperature);

    /// <summary>By kind, then by suffix. It is the same in every process, unlike the order of hashes.</summary>
    public static IComparer<Series> Order { get; } =
        Comparer<Series>.Create(
            (a, b) =>
                a.Kind == b.Kind
                    ? StringComparer.OrdinalIgnoreCase.Compare(a.Suffix, b.Suffix)
                    : a.Kind.Number.CompareTo(b.Kind.Number)
        );

    public SeriesKind Kind { get; }

    /// <summary>What follows the dot: a weather site, or a custom series' name.</summary>
    public string? Suffix { get; }

    /// <exception cref="RefusalException">The suffix is not valid, or not for this kind.</exception>
    public static Series Of(SeriesKind kind, string? suffix = null) =>
        Allows(kind, suffix) ? new(kind, suffix) : throw Unknown("series", new Series(kind, suffix).name);

    /// <summary>Null when the text is no series' name.</summary>
    public static Series? Named(string name)
    {
        var parts = name.Split('.', 2);
        var kind = SeriesKind.All.FirstOrDefault(kind =>
            kind.Name.Equals(parts[0], StringComparison.OrdinalIgnoreCase)
        );
        var suffix = parts.ElementAtOrDefault(1);
        return kind is not null && Allows(kind, suffix) ? new(kind, suffix) : null;
    }

    /// <exception cref="RefusalException">The text is no series' name.</exception>
    public static Series Parse(string field, string name) => Named(name) ?? throw Unknown(field, name);

    public string Name() => name;

    public bool IsFuel() => Kind.Quantity == Quantity.Fuel;

    /// <summary>Load, wind or solar: a forecast in MW.</summary>
    public bool IsPower() => Kind.Quantity == Quantity.Power;

    public bool IsWeather() => Kind.Quantity == Quantity.Weather;

    public bool IsCustom() => Kind.Quantity == Quantity.Custom;

    public bool IsWindPart() => Kind.PartOf == SeriesKind.Wind;

    /// <summary>Wind for its parts, and any other series itself.</summary>
    public Series Whole() => IsWindPart() ? Wind : this;

    public bool Equals(Series? other) =>
        other is not null && hash == other.hash && name.Equals(other.name, StringComparison.OrdinalIgnoreCase);

    public override int GetHashCode() => hash;

    public override string ToString() => name;

    private static bool Allows(SeriesKind kind, string? suffix) =>
        suffix is null ? kind != SeriesKind.Custom : kind.TakesSuffix && SuffixPattern().IsMatch(suffix);

    private static string Pattern(SeriesKind kind) => kind == SeriesKind.Custom ? "custom.NAME" : kind.Name;

    private static RefusalException Unknown(string field, string name) =>
        RefusalException.InvalidField(
            field,
            $"must be {Wording.List(SeriesKind.All.Select(Pattern), "or")}; "
                + $"it is {Wording.Quote(name)}. Weather may name a site, as in windSpeed.north-sea. "
                + "A site or NAME has 1 to 40 letters, digits, '-' or '_'."
        );

    [GeneratedRegex(@"\A[A-Za-z0-9][A-Za-z0-9_-]{0,39}\z")]
    private static partial Regex SuffixPattern();

    internal sealed class AsName : JsonConverter<Series>
    {
        public override Series Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            Parse("series", reader.GetString() ?? "");

        public override void Write(Utf8JsonWriter writer, Series value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value.name);
    }
}
