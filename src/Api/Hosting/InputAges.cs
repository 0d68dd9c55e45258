using System.Diagnostics.Metrics;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure;
using SpreadDesk.Infrastructure.Storage;

namespace SpreadDesk.Api.Hosting;

/// <summary>
/// The metric that tells an operator that a feed has stopped. It asks the database only when metrics are collected.
/// </summary>
internal sealed class InputAges(Database database, Telemetry telemetry, StoreLifetime store) : IHostedService
{
    public Task StartAsync(CancellationToken cancellationToken)
    {
        telemetry.Meter.CreateObservableGauge(
            "spreaddesk.input.age",
            Measure,
            "s",
            "Time since a series last gained or changed a value"
        );
        return Task.CompletedTask;
    }

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    private IEnumerable<Measurement<double>> Measure()
    {
        if (!store.Ready.IsCompleted)
        {
            return [];
        }

        using var db = database.Open();
        var newest = db
            .SeriesValues.Join(
                db.Writes,
                values => new { values.Market, values.Version },
                write => new { write.Market, write.Version },
                (values, write) =>
                    new
                    {
                        values.Market,
                        values.Series,
                        values.Suffix,
                        write.WrittenAt,
                    }
            )
            .GroupBy(row => new
            {
                row.Market,
                row.Series,
                row.Suffix,
            })
            .Select(series => new
            {
                series.Key.Market,
                series.Key.Series,
                series.Key.Suffix,
                WrittenAt = series.Max(row => row.WrittenAt),
            })
            .ToList();
        return newest.Select(series => new Measurement<double>(
            (database.Now - series.WrittenAt).TotalSeconds,
            new("market", series.Market),
            new("series", Series.Of(SeriesKind.Numbered(series.Series), series.Suffix).Name())
        ));
    }
}
