using NodaTime;
using SpreadDesk.Domain.Checks;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Infrastructure.Sources;

/// <summary>What a sync did. Stored as its job's result.</summary>
internal sealed record SyncOutcome(
    IReadOnlyList<SyncedSeries> Series,
    IReadOnlyList<string> Licences,
    IReadOnlyList<string> Warnings
)
{
    /// <summary>A series is expected for a day if it was whole on one of this many days before.</summary>
    public const int RecentDays = 7;

    public IReadOnlyList<SyncedNeighbour> Neighbours { get; init; } = [];

    public IReadOnlyList<SkippedDays> Skipped { get; init; } = [];

    /// <summary>Of the days that it stored, in the market and its neighbours.</summary>
    public IReadOnlyList<InputCheck> Checks { get; init; } = [];

    /// <summary>
    /// The market's series that are expected for a day and are not in. Prices always are expected; a zone may have no
    /// solar.
    /// </summary>
    public IEnumerable<Series> Overdue(LocalDate date) =>
        Series
            .Where(one => one.Series == Domain.Markets.Series.Price || one.NewestWholeDay >= date.PlusDays(-RecentDays))
            .Where(one => !(one.NewestWholeDay >= date))
            .Select(one => one.Series);
}

/// <param name="MissingDays">Days of the range that are still not whole.</param>
internal sealed record SyncedSeries(Series Series, int Stored, int MissingDays, LocalDate? NewestWholeDay);

internal sealed record SyncedNeighbour(string Market, IReadOnlyList<SyncedSeries> Series);

/// <summary>Days that were left out because the source's reply for them has a bad value.</summary>
internal sealed record SkippedDays(
    string Market,
    IReadOnlyList<Series> Series,
    LocalDate From,
    LocalDate To,
    string Reason
);
