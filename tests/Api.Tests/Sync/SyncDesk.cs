using System.Text.Json;
using Microsoft.Extensions.DependencyInjection;
using NodaTime;
using SpreadDesk.Api.Tests.Harness;
using SpreadDesk.Infrastructure.Sources;
using SpreadDesk.Support;

namespace SpreadDesk.Api.Tests.Sync;

/// <summary>One desk and its sources for a class of tests, which run one at a time.</summary>
public sealed class SyncDesk : IAsyncLifetime
{
    /// <summary>10:00 in the market, and the sources have published that day.</summary>
    internal static readonly Instant Morning = Instant.FromUtc(2025, 1, 10, 9, 0);

    private (FakeSources Sources, Desk Desk)? started;

    internal LogCapture Log { get; } = new();

    internal SetClock Clock { get; } = new(Morning);

    internal Desk Desk => Started.Desk;

    private (FakeSources Sources, Desk Desk) Started =>
        started ?? throw new InvalidOperationException("The desk has not started.");

    public async ValueTask InitializeAsync()
    {
        var sources = await FakeSources.StartAsync();
        var desk = await Desk.StartAsync(
            Store.Sqlite,
            (Action<IServiceCollection>)Clock.AddTo + Log.AddTo,
            [.. sources.Settings, LogCapture.Everything]
        );
        started = (sources, desk);
        var settings = desk.Services.GetRequiredService<SourceSettings>();
        Assert.All(
            [
                settings.EnergyChartsAddress,
                settings.EntsoeAddress,
                settings.OpenMeteoForecasts(),
                settings.OpenMeteoHistory(),
            ],
            address => Assert.StartsWith("http://127.0.0.1:", address, StringComparison.Ordinal)
        );
    }

    public async ValueTask DisposeAsync()
    {
        await Desk.DisposeAsync();
        await Started.Sources.DisposeAsync();
    }

    internal FakeSources Reset()
    {
        var sources = Started.Sources;
        sources.Requests.Clear();
        sources.Conflicts = _ => false;
        (sources.Interfere, sources.Newest, Clock.Now) = (_ => null, Morning.InUtc().Date, Morning);
        return sources;
    }
}

internal static class SyncCalls
{
    /// <summary>Runs a sync that must succeed, and gives its result.</summary>
    public static async Task<JsonElement> SyncAsync(this HttpClient client, string market, object request)
    {
        var job = await client.Follow(await client.Post($"{market}/syncs", request));
        Assert.True(job.Text("status") == "done", job.ToString());
        return (await client.Get(job.Text("result"))).Expect(200);
    }

    public static async Task<double[]> ValuesAsync(this HttpClient client, string market, string series) =>
        [
            .. (await client.Get($"{market}/series/{series}"))
                .Expect(200)
                .List("values")
                .Select(value => value.Number("value")),
        ];
}
