using System.Collections.Concurrent;
using System.Diagnostics.Metrics;
using Microsoft.Extensions.DependencyInjection;
using SpreadDesk.Api.Tests.Harness;
using SpreadDesk.Infrastructure;

namespace SpreadDesk.Api.Tests.Operations;

/// <summary>Listens to one desk's own metrics.</summary>
internal sealed class Measurements : IDisposable
{
    private readonly MeterListener listener = new();
    private readonly ConcurrentQueue<(string Name, double Value, object?[] Tags)> taken = new();

    public Measurements(Desk desk)
    {
        var meter = desk.Services.GetRequiredService<Telemetry>().Meter;
        listener.InstrumentPublished = (instrument, _) =>
        {
            if (instrument.Meter == meter)
            {
                listener.EnableMeasurementEvents(instrument);
            }
        };
        listener.SetMeasurementEventCallback<int>((instrument, value, tags, _) => Take(instrument, value, tags));
        listener.SetMeasurementEventCallback<long>((instrument, value, tags, _) => Take(instrument, value, tags));
        listener.SetMeasurementEventCallback<double>((instrument, value, tags, _) => Take(instrument, value, tags));
        listener.Start();
    }

    public int Fits => Of("spreaddesk.fit.duration").Length;

    /// <summary>The values so far of the measurements that carry these tag values.</summary>
    public double[] Of(string name, params string[] tags) =>
        [.. taken.Where(one => one.Name == name && tags.All(one.Tags.Contains)).Select(one => one.Value)];

    public void Collect() => listener.RecordObservableInstruments();

    public void Dispose() => listener.Dispose();

    private void Take(Instrument instrument, double value, ReadOnlySpan<KeyValuePair<string, object?>> tags) =>
        taken.Enqueue((instrument.Name, value, [.. tags.ToArray().Select(tag => tag.Value)]));
}
