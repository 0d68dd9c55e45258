using System.Collections.Concurrent;
using System.Globalization;
using NodaTime;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Support;

/// <summary>The real German data as the models see it, read without the product's importer.</summary>
internal static class RealData
{
    private static readonly ConcurrentDictionary<string, MarketData> Loaded = new();

    public static Market Germany { get; } = Market.Create("DE-LU", "Europe/Berlin", "DE");

    /// <summary>After every day in the files, so all of it counts as history loaded afterwards.</summary>
    public static Instant LoadedAt { get; } = Instant.FromUtc(2026, 6, 1, 0, 0);

    /// <summary>2012-01-09 to 2017-03-31.</summary>
    public static MarketData PaperYears => Load("de-2012-2017.csv");

    /// <summary>2019-01-01 to 2025-09-30.</summary>
    public static MarketData RecentYears => Load("de-lu-2019-2025.csv");

    /// <summary><see cref="RecentYears"/>, continued to 2026-02-12 with quarter-hour prices.</summary>
    public static MarketData WithQuarterHours =>
        Load("de-lu-2019-2025.csv", "de-lu-quarter-hour-prices.csv", "de-lu-quarter-hour-drivers.csv");

    public static IEnumerable<SeriesValues> Read(string file)
    {
        var rows = File.ReadLines(SharedFolder.PathOf($"data/{file}")).Select(line => line.Split(',')).ToArray();
        var starts = rows.Skip(1)
            .Select(row => Instant.FromDateTimeOffset(DateTimeOffset.Parse(row[0], CultureInfo.InvariantCulture)))
            .ToArray();

        // A file may go from hours to quarter-hours, so each row lasts until the next.
        var steps = starts
            .Zip(starts.Skip(1), (start, next) => (int)(next - start).TotalMinutes == 15 ? 15 : 60)
            .ToArray();
        return Enumerable
            .Range(1, rows[0].Length - 1)
            .Select(column => new SeriesValues(
                Series.Parse("column", rows[0][column]),
                [
                    .. rows.Skip(1)
                        .Zip(starts, steps.Append(steps[^1]))
                        .Where(row => row.First[column].Length > 0)
                        .Select(row => new SeriesPoint(
                            row.Second,
                            row.Third,
                            double.Parse(row.First[column], CultureInfo.InvariantCulture)
                        )),
                ]
            ));
    }

    private static MarketData Load(params string[] files) =>
        Loaded.GetOrAdd(string.Join(',', files), _ =>
            files.Aggregate(new MarketData(Germany), (data, file) => data.With(Read(file), LoadedAt))
        );
}
