using NodaTime;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure.Import;
using SpreadDesk.Infrastructure.Storage;

namespace SpreadDesk.Infrastructure.Sources;

/// <summary>
/// Fills the days that a market lacks, storing a year of a series at a time. The stored data is its only record of
/// progress: so it resumes after any interruption, and leaves the desk's own whole days alone.
/// </summary>
internal sealed class SyncRun(SyncPlan plan, IMarketSource source, SeriesStore store, string market, Caller caller)
{
    private readonly Findings findings = new();
    private readonly Dictionary<Series, int> stored = [];

    public async Task<SyncOutcome> RunAsync(Instant now, Action<double> progress, CancellationToken cancellation)
    {
        source.RequireSettings();
        var runs = plan.Runs((await store.LoadAsync(market, cancellation)).Market.DateOf(now)).ToArray();
        var steps = runs.SelectMany(run => plan.Series.Select(series => (Dates: run, Series: series))).ToArray();
        foreach (var (index, (dates, series)) in steps.Index())
        {
            if (source.Lack(plan.Zone, series) is { } lack)
            {
                findings.Warn(lack);
            }
            else
            {
                await FillAsync(series, dates, cancellation);
            }

            progress((index + 1.0) / steps.Length);
        }

        var data = await store.LoadAsync(market, cancellation);
        return new SyncOutcome(
            [.. plan.Series.Select(series => Summary(data, series, [.. runs.SelectMany(run => run)]))],
            findings.Licences,
            findings.Warnings
        );
    }

    private static bool IsWhole(MarketData data, Series series, LocalDate date) =>
        data.Market.Day(date) is var day
        && data.Read(series, day).Points().Sum(point => point.Minutes) == day.HourCount * 60;

    private async Task FillAsync(Series series, LocalDate[] dates, CancellationToken cancellation)
    {
        var data = await store.LoadAsync(market, cancellation);
        var wanted = dates.Where(date => plan.Refresh || !IsWhole(data, series, date)).ToHashSet();
        if (wanted.Count == 0)
        {
            return;
        }

        var range = new Interval(data.Market.Day(wanted.Min()).Start, data.Market.Day(wanted.Max()).End);
        var files = await source.FetchAsync(plan.ZoneOn(dates[0], series), series, range, cancellation);
        SeriesValues[] values =
        [
            .. Read(files, series, data.Market, dates[0].Year)
                .Select(read =>
                    read with
                    {
                        Points = [.. read.Points.Where(point => wanted.Contains(data.Market.DateOf(point.Start)))],
                    }
                )
                .Where(read => read.Points.Count > 0),
        ];
        if (values.Length == 0)
        {
            return;
        }

        var receipt = await store.WriteAsync(market, new SeriesBatch(values, source.Name), caller, cancellation);
        stored[series] = stored.GetValueOrDefault(series) + receipt.Changes.Sum(change => change.Stored);
        if (source.Terms(series) is { } terms)
        {
            findings.Credit(terms);
        }

        if (source.Caveat(plan.Zone, series) is { } caveat)
        {
            findings.Warn(caveat);
        }
    }

    private IReadOnlyList<SeriesValues> Read(List<ImportFile> files, Series series, Market settings, int year)
    {
        try
        {
            var read = MarketImport.ReadWhateverFits(
                files,
                settings,
                new ImportOptions { Series = series, Zone = plan.Zone }
            );
            read.Licences.ToList().ForEach(findings.Credit);
            read.Warnings.ToList().ForEach(findings.Warn);
            if (read is { Series: [], Ignored: [var first, ..] })
            {
                findings.Warn(
                    $"Nothing of {series.Name()} in {year} could be taken. {Wording.Quote(first.Part)}: {first.Reason}"
                );
            }

            return read.Values;
        }
        catch (RefusalException refusal) when (refusal.Code is "conflicting-values" or "bad-cell")
        {
            // A fault in one year's data must not keep every later sync from the years before it.
            findings.Warn($"The reply for {series.Name()} in {year} is left out. {refusal.Message}");
            return [];
        }
        catch (RefusalException refusal)
        {
            throw new RefusalException(
                RefusalKind.NotReady,
                "source-error",
                $"The reply from {source.Name} for {series.Name()} in {year} cannot be read. {refusal.Message}"
            );
        }
    }

    private SyncedSeries Summary(MarketData data, Series series, LocalDate[] dates)
    {
        var whole = Array.FindAll(dates, date => IsWhole(data, series, date));
        if (whole.Length == 0 && source.Lack(plan.Zone, series) is null)
        {
            findings.Warn($"{source.Name} gave no whole day of {series.Name()} for {plan.Zone} in this range.");
        }

        return new SyncedSeries(
            series,
            stored.GetValueOrDefault(series),
            dates.Length - whole.Length,
            whole.Length == 0 ? null : whole.Max()
        );
    }
}
