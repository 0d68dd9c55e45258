using NodaTime;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure.Import;

namespace SpreadDesk.Infrastructure.Sources;

/// <summary>Series that one kind of request brings for a market: a zone's load, or a site's weather.</summary>
/// <param name="Source">Stored with the writes.</param>
/// <param name="Runs">The days to fill, newest run first. A request covers no more than one run.</param>
/// <param name="Fetch">Takes days in order. Its files may hold others too.</param>
/// <param name="Options">How to read those files.</param>
/// <param name="Terms">The data's terms, where its files do not state them.</param>
/// <param name="Caveat">What to know before relying on it.</param>
internal sealed record Feed(
    string Market,
    string Source,
    Series[] Series,
    IReadOnlyList<LocalDate[]> Runs,
    Func<DeliveryDay[], CancellationToken, Task<List<ImportFile>>> Fetch,
    ImportOptions Options,
    string? Terms,
    string? Caveat
)
{
    /// <summary>False where the source is known not to have these series, and is not asked.</summary>
    public bool IsOffered { get; init; } = true;
}
