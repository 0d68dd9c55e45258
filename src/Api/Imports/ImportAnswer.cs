using NodaTime;
using SpreadDesk.Api.Documentation;
using SpreadDesk.Api.Http;
using SpreadDesk.Api.MarketSeries;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure.Import;
using SpreadDesk.Infrastructure.Storage;

namespace SpreadDesk.Api.Imports;

internal sealed record ImportAnswer(
    [Doc(Examples.MarketDoc, Examples.Market)] string Market,
    [Doc(Examples.SyntheticDoc, false)] bool Synthetic,
    [Doc("True when nothing was stored, and the counts say what would be.", false)] bool DryRun,
    [Doc("When the values count as known.", Examples.Instant)] DateTimeOffset KnownAt,
    [Doc("How many values were added or revised in all; 0 for a repeat.", 743)] int Stored,
    [Doc("Each series that was read.")] IReadOnlyList<SeriesRead> Series,
    [Doc("The files, sheets, columns and rows that were left out.")] IReadOnlyList<LeftOut> Ignored,
    [Doc(
        "What looks wrong, and what was assumed.",
        new[] { "load is below zero in 1 interval, first at 2025-06-12T03:00+02:00 (-999)." }
    )]
        IReadOnlyList<string> Warnings,
    [Doc("The terms that the files state for their data.", new[] { "CC BY 4.0 from Bundesnetzagentur | SMARD.de" })]
        IReadOnlyList<string> Licences,
    [Doc(StoredAnswer.VersionDoc, 42)] long? Version,
    [Doc(CheckAnswer.ListDoc)] IReadOnlyList<CheckAnswer> Checks
)
{
    public static ImportAnswer Of(Market market, ImportReport read, SeriesReceipt receipt, bool dryRun) =>
        new(
            market.Id,
            market.IsSynthetic,
            dryRun,
            receipt.KnownAt.In(market.TimeZone),
            receipt.Changes.Sum(change => change.Stored),
            [.. read.Series.Zip(receipt.Changes, (series, change) => SeriesRead.Of(series, change, market.TimeZone))],
            [.. read.Ignored.Select(part => new LeftOut(part.File, part.Part, part.Reason))],
            [.. read.Warnings, .. WriteWarnings.Of(receipt)],
            read.Licences,
            receipt.Version,
            CheckAnswer.Of(receipt.Checks)
        );
}

internal sealed record SeriesRead(
    [Doc("The series.", "price")] string Name,
    [Doc("Values in the files.", 743)] int Read,
    [Doc("Values added or revised.", 743)] int Stored,
    [Doc("Values equal to those already known.", 0)] int Unchanged,
    [Doc("Hourly prices left out because their quarter-hours are stored.", 0)] int Ignored,
    [Doc(StoredAnswer.AddedDoc, 743)] int Added,
    [Doc(StoredAnswer.ReplacedDoc, 0)] int Replaced,
    [Doc("When the first value starts.", "2024-03-03T00:00:00+01:00")] DateTimeOffset Start,
    [Doc("When the last value ends.", "2024-04-03T00:00:00+02:00")] DateTimeOffset End,
    [Doc("The lengths that the values have.", new[] { 60 })] IReadOnlyList<int> Minutes,
    [Doc("The lowest value, after conversion to the series' own unit.", -9.98)] double Minimum,
    [Doc("The highest value.", 174.7)] double Maximum,
    [Doc("How many runs of missing values lie between start and end.", 0)] int GapCount,
    [Doc("The first fifty of those.")] IReadOnlyList<ImportGap> Gaps,
    [Doc("The columns that the values came from.")] IReadOnlyList<ColumnRead> Columns,
    [Doc("The first values; 'preview' says how many.")] IReadOnlyList<SeriesValue> Preview
)
{
    public static SeriesRead Of(SeriesReport series, SeriesChange change, DateTimeZone zone) =>
        new(
            change.Series.Name(),
            series.Count,
            change.Stored,
            change.Unchanged,
            change.Coarser,
            change.Stored - change.Replaced,
            change.Replaced,
            series.Span.Start.In(zone),
            series.Span.End.In(zone),
            series.Minutes,
            series.Minimum,
            series.Maximum,
            series.GapCount,
            [.. series.Gaps.Select(gap => new ImportGap(gap.Start.In(zone), gap.End.In(zone)))],
            [
                .. series.Origins.Select(origin => new ColumnRead(
                    origin.File,
                    origin.Source,
                    origin.Column,
                    origin.Zone,
                    origin.Unit,
                    origin.TimeZone
                )),
            ],
            [.. series.Preview.Select(point => new SeriesValue(point.Start.In(zone), point.Minutes, point.Value))]
        );
}

internal sealed record ImportGap(
    [Doc("When the gap starts.", "2024-03-10T02:00:00+01:00")] DateTimeOffset Start,
    [Doc("When values start again.", "2024-03-10T04:00:00+01:00")] DateTimeOffset End
);

internal sealed record ColumnRead(
    [Doc(ColumnRead.FileDoc, "prices.csv")] string File,
    [Doc("The publisher that was recognised, or table.", "SMARD")] string Source,
    [Doc("The column's heading, and the keys of the rows that were taken.", "Deutschland/Luxemburg [€/MWh]")]
        string Column,
    [Doc("The zone that the file gives for it; null if it gives none.", "DE-LU")] string? Zone,
    [Doc("The unit that it was read in.", "EUR/MWh")] string Unit,
    [Doc("How its times were read.", "Europe/Berlin")] string TimeZone
)
{
    public const string FileDoc = "The file's name, with the sheet's after a #; empty if none was given.";
}

internal sealed record LeftOut(
    [Doc(ColumnRead.FileDoc, "load.csv")] string File,
    [Doc("The column, row, sheet or file.", "Actual Total Load (MW)")] string Part,
    [Doc("Why.", "It holds actual values, not the day-ahead forecast.")] string Reason
);
