using NodaTime;

namespace SpreadDesk.Domain.Markets;

/// <summary>Which revisions a reading takes: the values known by one instant, less those reversed by another.</summary>
internal readonly record struct Vintage(Instant KnownBy, Instant ReversedBy)
{
    public static Vintage Newest { get; } = new(Instant.MaxValue, Instant.MaxValue);

    /// <summary>What a write dated at an instant is laid over: all that was known then and still stands.</summary>
    public static Vintage Beneath(Instant knownAt) => new(knownAt, Instant.MaxValue);
}
