using NodaTime;
using SpreadDesk.Api.Schedules;
using SpreadDesk.Domain.Backtesting;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure.Storage;

namespace SpreadDesk.Api.TrackRecords;

/// <summary>The schedule that counts for a day: the book's last one stored before gate closure.</summary>
/// <param name="Settled">Null until the day's prices are in.</param>
internal sealed record CommittedDay(Guid ScheduleId, Position Position, SettledSchedule? Settled);

internal sealed class TrackRecordReader(ScheduleStore store)
{
    /// <summary>
    /// Breaches older than this say little about today's model, however seldom the book has traded since.
    /// </summary>
    private const int DaysWarnedAbout = 180;

    public static TrackRecord RecordOf(IEnumerable<CommittedDay> days) =>
        TrackRecord.Of(days.Select(day => day.Settled).OfType<SettledSchedule>());

    public async Task<CommittedDay[]> DaysAsync(
        MarketData data,
        string book,
        DateInterval dates,
        CancellationToken cancellation
    ) =>
        [
            .. (await store.CommittedAsync(data.Market, book, dates, cancellation)).Select(row =>
            {
                var position = StoredJson.Read<Position>(row.Position);
                return new CommittedDay(
                    row.Id,
                    position,
                    position.Prices(data) is { } prices ? position.Settled(prices) : null
                );
            }),
        ];

    /// <summary>For a new schedule, from the days before its own; null when the book has kept its promises.</summary>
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
}
