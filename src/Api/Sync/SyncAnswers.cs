using SpreadDesk.Api.Documentation;
using SpreadDesk.Api.Jobs;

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
        IReadOnlyList<string> Warnings
);

internal sealed record SeriesSynced(
    [Doc("The series.", "price")] string Name,
    [Doc("Values added or revised.", 8760)] int Stored,
    [Doc("Days of the range that are still not whole, tomorrow included.", 1)] int MissingDays,
    [Doc("The last day of the range that is whole; null if none is.", Examples.Date)] DateOnly? NewestWholeDay
);

internal sealed record DailySyncAnswer(
    [Doc("The time of day, on the market's clock.", "13:15")] string At,
    [Doc("When it next runs.", "2025-06-11T13:15:00+02:00")] DateTimeOffset NextRunAt,
    [Doc("What it fetches, with the defaults filled in.")] SyncRequest Sync,
    [Doc("The name of the key that turned it on.", "morning-run")] string CreatedBy
);
