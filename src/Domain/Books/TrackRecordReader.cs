using NodaTime;
using SpreadDesk.Domain.Backtesting;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Domain.Scheduling;
using SpreadDesk.Domain.Warranty;

namespace SpreadDesk.Domain.Books;

/// <summary>The entry that counts for a day: the book's last schedule or bid stored before gate closure.</summary>
internal sealed record CommittedDay(Guid Id, Position Position, DayOutcome Outcome);

/// <summary>The charge that a day took over from an earlier entry of its book. Stored.</summary>
/// <param name="Date">That entry's day.</param>
/// <param name="ChargeMwh">Null while the auction's choice of its orders is unknown.</param>
internal sealed record CarriedCharge(Guid From, LocalDate Date, double? ChargeMwh);

/// <summary>Reads what a book has done, day by day.</summary>
internal sealed class TrackRecordReader(IBookStore store)
{
    /// <summary>
    /// Breaches older than this say little about today's model, however seldom the book has traded since.
    /// </summary>
    private const int DaysWarnedAbout = 180;

    private const long BudgetBytes = 32L << 20;
    private const long BytesPerDay = 24 << 10;

    private readonly Cache cache = new(BudgetBytes);

    public static TrackRecord RecordOf(IEnumerable<CommittedDay> days) =>
        TrackRecord.Of(days.Select(day => day.Outcome.Settled).OfType<SettledSchedule>());

    /// <summary>In order of date.</summary>
    public async Task<CommittedDay[]> DaysAsync(
        MarketData data,
        string book,
        DateInterval dates,
        CancellationToken cancellation
    ) => await DaysAsync(data, await store.CommittedAsync(data.Market, book, dates, cancellation), cancellation);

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

    /// <summary>Where the book's last outcome before a day ended; null when it has none.</summary>
    public async Task<CarriedCharge?> LastChargeAsync(
        MarketData data,
        string book,
        LocalDate date,
        CancellationToken cancellation
    )
    {
        var before = new DateInterval(Market.EarliestDate.PlusDays(-1), date.PlusDays(-1));
        var placed = await store.PlacedAsync(data.Market, book, before, mostDays: 1, cancellation);
        return await DaysAsync(data, placed, cancellation) is [var last]
            ? new CarriedCharge(last.Id, last.Position.Day.Date, last.Outcome.EndChargeMwh)
            : null;
    }

    /// <summary>What the book's days of the same calendar year used, or are expected to, before a day.</summary>
    public async Task<CycleUse[]> CyclesUsedAsync(
        MarketData data,
        string book,
        LocalDate date,
        Battery battery,
        CancellationToken cancellation
    )
    {
        var placed = CycleBudget.EarlierDays(date) is { } dates
            ? await store.PlacedAsync(data.Market, book, dates, mostDays: dates.Length, cancellation)
            : [];
        return Array.ConvertAll(await DaysAsync(data, placed, cancellation), day => new CycleUse(
            day.Position.Day.Date,
            day.Outcome.StoredMwh / battery.CapacityMwh
        ));
    }

    private async Task<CommittedDay[]> DaysAsync(MarketData data, List<Guid> ids, CancellationToken cancellation)
    {
        var held = ids.ToDictionary(id => id, id => cache.Find<HeldDay>(KeyOf(id)));
        var read = await store.PositionsAsync([.. ids.Where(id => held[id] is null)], cancellation);
        var fills = await store.FillsAsync(ids, cancellation);
        return
        [
            .. ids.Select(id =>
            {
                var day = held[id] ?? cache.GetOrCompute(KeyOf(id), () => (new HeldDay(read[id]), BytesPerDay));
                return new CommittedDay(id, day.Position, day.Outcome(data, fills.GetValueOrDefault(id)));
            }),
        ];
    }

    private static Fingerprint KeyOf(Guid id) => Fingerprint.Of(id.ToString());

    /// <summary>A position, settled again only when its prices or its fills have changed.</summary>
    private sealed class HeldDay(Position position)
    {
        private Settlement? last;

        public Position Position => position;

        public DayOutcome Outcome(MarketData data, Fills? fills)
        {
            var prices = position.Day.Prices(data);
            var state = Fingerprint.Of(string.Join(' ', fills?.Accepted ?? ["-"])).With(prices.AsSpan());
            return last is { } known && known.State == state
                ? known.Outcome
                : (last = new Settlement(state, position.Outcome(prices, fills))).Outcome;
        }

        private sealed record Settlement(Fingerprint State, DayOutcome Outcome);
    }
}
