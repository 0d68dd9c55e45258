using Microsoft.Extensions.Caching.Memory;
using NodaTime;
using SpreadDesk.Api.Http;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure.Storage;

namespace SpreadDesk.Api.Schedules;

/// <summary>
/// Reads stored schedules. They never change, so recent ones stay in memory; only their prices are checked each time.
/// </summary>
internal sealed class ScheduleReader(ScheduleStore store, SeriesStore series) : IDisposable
{
    private const long CharactersHeld = 8 << 20;

    private readonly MemoryCache recent = new(new MemoryCacheOptions { SizeLimit = CharactersHeld });

    /// <exception cref="RefusalException">There is no such schedule.</exception>
    public async Task<ScheduleAnswer> GetAsync(string id, CancellationToken cancellation)
    {
        var schedule = (Input.Id(id) is { } known ? await FindAsync(known, cancellation) : null)
            ?? throw new RefusalException(
                RefusalKind.NotFound,
                "unknown-schedule",
                $"There is no schedule {Wording.Quote(id)}."
            );
        return schedule.SettledBy(await series.LoadAsync(schedule.Answer.Market, cancellation));
    }

    /// <exception cref="RefusalException">The book has none for the day.</exception>
    public async Task<ScheduleAnswer> LatestAsync(
        MarketData data,
        LocalDate date,
        string book,
        CancellationToken cancellation
    )
    {
        var schedule = (
            await store.LatestIdAsync(data.Market, date, book, cancellation) is { } id
                ? await FindAsync(id, cancellation)
                : null
        )
            ?? throw new RefusalException(
                RefusalKind.NotFound,
                "unknown-schedule",
                $"The book {Wording.Quote(book)} has no schedule for {date.Iso()}. POST for one first."
            );
        return schedule.SettledBy(data);
    }

    public void Dispose() => recent.Dispose();

    private async Task<StoredSchedule?> FindAsync(Guid id, CancellationToken cancellation) =>
        recent.Get<StoredSchedule>(id)
        ?? (
            await store.FindAsync(id, cancellation) is { } row
                ? recent.Set(id, StoredSchedule.Of(row), new MemoryCacheEntryOptions { Size = row.Document.Length })
                : null
        );
}
