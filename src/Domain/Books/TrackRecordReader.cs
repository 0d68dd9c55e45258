using NodaTime;
using SpreadDesk.Domain.Backtesting;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Books;

/// <summary>The entry that counts for a day: the book's last schedule or bid stored before gate closure.</summary>
/// <param name="Settled">Null until the day's prices are in.</param>
internal sealed record CommittedDay(Guid Id, Position Position, SettledSchedule? Settled);

internal sealed class TrackRecordReader(IBookStore store)
{
    /// <summary>
    /// Breaches older than this say little about today's model, however seldom the book has traded since.
    /// </summary>
    private const int DaysWarnedAbout = 180;

    private const long BudgetBytes = 32L << 20;
    private const long BytesPerPosition = 24 << 10;

    private readonly Cache positions = new(BudgetBytes);

    public static TrackRecord RecordOf(IEnumerable<CommittedDay> days) =>
        TrackRecord.Of(days.Select(day => day.Settled).OfType<SettledSchedule>());

    /// <summary>In order of date.</summary>
    public async Task<CommittedDay[]> DaysAsync(
        MarketData data,
        string book,
        DateInterval dates,
        CancellationToken cancellation
    )
    {
        var ids = await store.CommittedAsync(data.Market, book, dates, cancellation);
        var held = ids.ToDictionary(id => id, id => positions.Find<Position>(KeyOf(id)));
        var read = await store.PositionsAsync([.. ids.Where(id => held[id] is null)], cancellation);
        return
        [
            .. ids.Select(id =>
            {
                var position = held[id] ?? positions.GetOrCompute(KeyOf(id), () => (read[id], BytesPerPosition));
                return new CommittedDay(
                    id,
                    position,
                    position.Day.Prices(data) is { } prices ? position.Settle(prices) : null
                );
            }),
        ];
    }

    /// <summary>For a new entry, from the days before its own; null when the book has kept its promises.</summary>
    public async Task<string?> WarningAsync(
        MarketData data,
        string book,
        LocalDate date,
        CancellationToken cancellation
    ) =>
        RecordOf(
            await DaysAsync(
                data,
                book,
                new DateInterval(date.PlusDays(-DaysWarnedAbout), date.PlusDays(-1)),
                cancellation
            )
        ).Warning;

    private static Fingerprint KeyOf(Guid id) => Fingerprint.Of(id.ToString());
}
