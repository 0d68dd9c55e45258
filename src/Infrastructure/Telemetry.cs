using System.Diagnostics;
using System.Diagnostics.Metrics;
using NodaTime;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Trading;
using SpreadDesk.Infrastructure.Jobs;

namespace SpreadDesk.Infrastructure;

/// <summary>The service's own traces and metrics.</summary>
internal sealed class Telemetry : IForecastObserver
{
    public const string Name = "SpreadDesk";

    private static readonly InstrumentAdvice<double> Seconds = new()
    {
        HistogramBucketBoundaries = [0.01, 0.03, 0.1, 0.3, 1, 3, 10, 30, 100, 300],
    };

    private readonly Histogram<double> fitSeconds;
    private readonly Counter<long> fallbacks;
    private readonly Counter<long> dailyAttempts;
    private readonly Gauge<int> activeJobs;
    private readonly Gauge<int> undoneParts;

    public Telemetry(IMeterFactory meters)
    {
        Meter = meters.Create(Name);
        fitSeconds = Meter.CreateHistogram(
            "spreaddesk.fit.duration",
            "s",
            "Time to fit a model that was neither in memory nor stored",
            advice: Seconds
        );
        fallbacks = Meter.CreateCounter<long>(
            "spreaddesk.forecast.fallbacks",
            "{spread}",
            "Spreads in live forecasts that came from a simpler model than intended"
        );
        dailyAttempts = Meter.CreateCounter<long>(
            "spreaddesk.daily.attempts",
            "{attempt}",
            "Attempts of daily syncs and morning routines, by how they ended"
        );
        activeJobs = Meter.CreateGauge<int>(
            "spreaddesk.jobs.active",
            "{job}",
            "Jobs queued or running in the whole cluster"
        );
        undoneParts = Meter.CreateGauge<int>(
            "spreaddesk.jobs.parts",
            "{part}",
            "Parts of those jobs that are not done"
        );
    }

    public static ActivitySource Activities { get; } = new(Name);

    public Meter Meter { get; }

    public static KeyValuePair<string, object?>[] TagsOf(string market, DailyJobName name) =>
        [new("market", market), new("kind", name.Kind), new("book", name.Book ?? "")];

    public IDisposable StartFit(string kind) => new FitTimer(fitSeconds, kind);

    public IDisposable? StartForecast(string market, LocalDate date) =>
        Activities.StartActivity("forecast")?.SetTag("market", market).SetTag("date", date.Iso());

    public void RecordFallbacks(string market, string model, int count) =>
        fallbacks.Add(count, new("market", market), new("model", model));

    /// <param name="outcome"><c>done</c>, or a problem's code.</param>
    public void RecordDailyAttempt(string market, DailyJobName name, string outcome) =>
        dailyAttempts.Add(1, [.. TagsOf(market, name), new("outcome", outcome)]);

    public void RecordQueue(int jobs, int parts)
    {
        activeJobs.Record(jobs);
        undoneParts.Record(parts);
    }

    private sealed class FitTimer(Histogram<double> seconds, string kind) : IDisposable
    {
        private readonly long started = Stopwatch.GetTimestamp();
        private readonly Activity? activity = Activities.StartActivity($"fit {kind}");

        public void Dispose()
        {
            seconds.Record(
                Stopwatch.GetElapsedTime(started).TotalSeconds,
                new KeyValuePair<string, object?>("kind", kind)
            );
            activity?.Dispose();
        }
    }
}
