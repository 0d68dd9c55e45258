using SpreadDesk.Api.Documentation;
using SpreadDesk.Api.Jobs;
using SpreadDesk.Api.MarketSeries;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure.Jobs;
using SpreadDesk.Infrastructure.Sources;
using SpreadDesk.Infrastructure.Storage;

namespace SpreadDesk.Api.Sync;

internal sealed record SyncAnswer(
    [Doc("Its status, progress and problem.")] JobAnswer Job,
    [Doc("What was asked, with the defaults filled in.")] SyncRequest Request,
    [Doc("What became of each series; empty until the job is done.")] IReadOnlyList<SeriesSynced> Series,
    [Doc(
        "The terms of the data fetched. Some zones' prices are for private use only.",
        new[] { "CC BY 4.0 from Bundesnetzagentur | SMARD.de" }
    )]
        IReadOnlyList<string> Licences,
    [Doc(Examples.WarningsDoc, new[] { "Energy-Charts has forecasts only for whole countries, and DK1 is not one." })]
        IReadOnlyList<string> Warnings,
    [Doc("What became of each neighbour's series, if they were asked for.")] IReadOnlyList<NeighbourSynced> Neighbours,
    [Doc("Days left out because the source has a bad value in them.")] IReadOnlyList<DaysSkipped> Skipped,
    [Doc(CheckAnswer.ListDoc)] IReadOnlyList<CheckAnswer> Checks
)
{
    public static SyncAnswer Of(Job job, Market market)
    {
        var outcome = job.Result is null ? new SyncOutcome([], [], []) : StoredJson.Read<SyncOutcome>(job.Result);
        return new SyncAnswer(
            JobAnswer.Of(job, market, SyncJob.UrlOf(job)),
            SyncRequest.Of(StoredJson.Read<SyncPlan>(job.Request)),
            [.. outcome.Series.Select(SeriesSynced.Of)],
            outcome.Licences,
            outcome.Warnings,
            [
                .. outcome.Neighbours.Select(one => new NeighbourSynced(
                    one.Market,
                    [.. one.Series.Select(SeriesSynced.Of)]
                )),
            ],
            [.. outcome.Skipped.Select(DaysSkipped.Of)],
            CheckAnswer.Of(outcome.Checks)
        );
    }
}

internal sealed record SeriesSynced(
    [Doc("The series.", "price")] string Name,
    [Doc("Values added or revised.", 8760)] int Stored,
    [Doc("Days of the range that are still not whole, tomorrow included.", 1)] int MissingDays,
    [Doc("The last day of the range that is whole; null if none is.", Examples.Date)] DateOnly? NewestWholeDay
)
{
    public static SeriesSynced Of(SyncedSeries synced) =>
        new(synced.Series.Name(), synced.Stored, synced.MissingDays, synced.NewestWholeDay?.ToDateOnly());
}

internal sealed record NeighbourSynced(
    [Doc(Examples.MarketDoc, "FR")] string Market,
    [Doc("What became of each series.")] IReadOnlyList<SeriesSynced> Series
);

internal sealed record DaysSkipped(
    [Doc(Examples.MarketDoc, Examples.Market)] string Market,
    [Doc("The series.", new[] { "price" })] IReadOnlyList<string> Series,
    [Doc("The first day.", Examples.Date)] DateOnly From,
    [Doc("The last day: the same as the first, unless there were too many bad days to single out.", Examples.Date)]
        DateOnly To,
    [Doc("The bad value.", "At 2025-06-12T10:00+02:00, price is both 41 and 14.")] string Reason
)
{
    public static DaysSkipped Of(SkippedDays days) =>
        new(
            days.Market,
            [.. days.Series.Select(series => series.Name())],
            days.From.ToDateOnly(),
            days.To.ToDateOnly(),
            days.Reason
        );
}

internal sealed record DailySyncAnswer(
    [Doc("The time of day, on the market's clock.", "13:15")] string At,
    [Doc("When it next runs.", "2025-06-11T13:15:00+02:00")] DateTimeOffset NextRunAt,
    [Doc("What it fetches, with the defaults filled in.")] SyncRequest Sync,
    [Doc("The name of the key that turned it on.", "morning-run")] string CreatedBy,
    [Doc("Whether the newest day is in, and why not; null before the first run.")] DailyRunAnswer? LatestRun
);
