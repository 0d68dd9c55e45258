using System.Collections;

namespace SpreadDesk.Domain.Markets;

/// <summary>The ids of the markets that one market learns from. Equal by content.</summary>
internal sealed record Neighbours : IReadOnlyList<string>
{
    /// <summary>Germany, which has the most, has eleven.</summary>
    public const int Most = 32;

    private readonly string[] ids;

    private Neighbours(string[] ids) => this.ids = ids;

    public static Neighbours None { get; } = new([]);

    public int Count => ids.Length;

    public string this[int index] => ids[index];

    /// <param name="market">The id of the market whose neighbours they are.</param>
    /// <exception cref="RefusalException">They are too many, or one is the market itself.</exception>
    public static Neighbours Of(string market, IEnumerable<string> ids)
    {
        string[] distinct = [.. ids.Distinct(StringComparer.OrdinalIgnoreCase)];
        if (distinct.Length > Most)
        {
            throw RefusalException.InvalidField("neighbours", $"may name {Most} markets; it names {distinct.Length}.");
        }

        return distinct.Contains(market, StringComparer.OrdinalIgnoreCase)
            ? throw RefusalException.InvalidField("neighbours", $"names {market} itself. Leave it out.")
            : new(distinct);
    }

    public bool Equals(Neighbours? other) => other is not null && ids.SequenceEqual(other.ids);

    public override int GetHashCode() => ids.Length;

    public IEnumerator<string> GetEnumerator() => ids.AsEnumerable().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
