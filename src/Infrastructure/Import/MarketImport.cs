using SpreadDesk.Domain;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure.Import.Files;
using SpreadDesk.Infrastructure.Import.Labels;
using SpreadDesk.Infrastructure.Import.Merging;
using SpreadDesk.Infrastructure.Import.Weather;

namespace SpreadDesk.Infrastructure.Import;

/// <summary>Reads files, as people download and re-save them, into a market's series. Stores nothing.</summary>
internal static class MarketImport
{
    private const int ReasonsShown = 6;

    /// <exception cref="RefusalException">
    /// A file is unreadable, ambiguous or too large, or none has anything for the market.
    /// </exception>
    public static ImportResult Read(IEnumerable<ImportFile> files, Market market, ImportOptions options)
    {
        var result = ReadWhateverFits(files, market, options);
        return result.Series.Count > 0 ? result : throw NothingToImport(result.Ignored, market);
    }

    /// <summary>As <see cref="Read"/>, but files with nothing for the market give an empty result.</summary>
    public static ImportResult ReadWhateverFits(IEnumerable<ImportFile> files, Market market, ImportOptions options)
    {
        var findings = new Findings();
        var scope = new FileScope(market, options, findings, new ImportLimits(), new ZoneChoice(market, options.Zone));
        var columns = files
            .SelectMany(file => FileReader.Read(file.Content, scope with { FileName = file.Name }))
            .ToList();
        foreach (
            var (series, column) in options.Columns.Values.Where(mapping => !findings.Mapped.Contains(mapping.Key))
        )
        {
            throw RefusalException.InvalidField(
                "columns",
                $"takes {series.Name()} from {Wording.Quote(column)}, but no column of values has that heading or "
                    + "number."
            );
        }

        var imported = WeatherSites
            .WithoutLoneSite(columns, scope)
            .Select(column => AuctionRules.WithoutSecondAuction(column, scope))
            .Where(column => column.Points.Count > 0 && AuctionRules.Admit(column, scope))
            .GroupBy(column => column.Series)
            .OrderBy(group => group.Key, Series.Order)
            .Select(group => ColumnMerge.Merge([.. group], scope))
            .ToArray();
        if (
            options.Unit is { } unit
            && imported.Length > 0
            && !imported.Any(series => unit.Suits(series.Values.Series))
        )
        {
            throw RefusalException.InvalidField(
                "unit",
                "suits none of the series read. A price's is like EUR/kWh, a power's like GW, a wind speed's km/h."
            );
        }

        Plausibility.Check(imported, scope);
        return new ImportResult(imported, findings.Ignored, findings.Warnings, findings.Licences);
    }

    private static RefusalException NothingToImport(IReadOnlyList<IgnoredPart> ignored, Market market)
    {
        var reasons = ignored
            .GroupBy(part => part.Reason, part => part.Part)
            .OrderBy(group =>
                (
                    group.Key is ColumnChoice.Unnamed or ColumnChoice.Empty,
                    group.Key.EndsWith(ColumnRanking.OtherZoneAdvice, StringComparison.Ordinal)
                )
            )
            .Take(ReasonsShown)
            .Select(group =>
                $" {Wording.Quote(group.First())}{(group.Count() > 1 ? $" and {group.Count() - 1} more" : "")}: "
                + $"{group.Key}"
            );
        return new(
            RefusalKind.Invalid,
            "nothing-to-import",
            $"Nothing here can be stored for {market.Id}.{string.Concat(reasons)}"
        );
    }
}
