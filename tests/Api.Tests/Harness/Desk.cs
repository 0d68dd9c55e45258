using System.Collections.Concurrent;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using NodaTime;
using Serilog.Core;
using Serilog.Events;
using SpreadDesk.Api.Hosting;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure.Storage;
using SpreadDesk.Support;

namespace SpreadDesk.Api.Tests.Harness;

/// <summary>The whole service inside the test's process, on a free loopback port.</summary>
internal sealed class Desk : IAsyncDisposable
{
    private readonly WebApplication app;

    private Desk(WebApplication app, string[] storage)
    {
        this.app = app;
        Storage = storage;
        Client = new HttpClient(new SocketsHttpHandler { UseProxy = false })
        {
            BaseAddress = new Uri(app.Urls.First()),
            Timeout = TimeSpan.FromMinutes(10),
        };
    }

    public HttpClient Client { get; }

    public IServiceProvider Services => app.Services;

    /// <summary>The settings that lead to this desk's database, for a restart or a second instance.</summary>
    public string[] Storage { get; }

    /// <summary>A desk of its own on a new database, for a test that needs other settings or another clock.</summary>
    /// <param name="arguments">As on the command line, such as <c>--SpreadDesk:FitAhead=true</c>.</param>
    public static Task<Desk> StartAsync(
        Store store,
        Action<IServiceCollection>? services = null,
        params string[] arguments
    ) => StartAsync(Stores.NewDatabase(store), services, arguments);

    public static async Task<Desk> StartAsync(
        string[] storage,
        Action<IServiceCollection>? services = null,
        params string[] arguments
    )
    {
        string[] quiet =
        [
            "--urls=http://127.0.0.1:0",
            "--SpreadDesk:FitAhead=false",
            "--Serilog:MinimumLevel:Default=Warning",
        ];
        var app = DeskApplication.Build(
            CommandLine.Parse([.. quiet, .. ServiceProcess.SourcesOff, .. storage, .. arguments]),
            builder => services?.Invoke(builder.Services)
        );
        try
        {
            await app.StartAsync();
            return new Desk(app, storage);
        }
        catch
        {
            await app.DisposeAsync();
            throw;
        }
    }

    /// <summary>Adds a market with Germany's calendar and a name of its own.</summary>
    /// <returns>Its URL, such as <c>/v1/markets/T1a2b3c</c>.</returns>
    public async Task<string> NewMarketAsync(params SeriesValues[] values)
    {
        var id = $"T{Guid.NewGuid():N}"[..12];
        (await Client.Put($"/v1/markets/{id}", new { timeZone = "Europe/Berlin", holidays = "DE" })).Expect(200);
        await Services
            .GetRequiredService<SeriesStore>()
            .WriteAsync(id, new SeriesBatch(values, "test"), Caller.Service, default);
        return $"/v1/markets/{id}";
    }

    public async ValueTask DisposeAsync()
    {
        Client.Dispose();
        await app.StopAsync();
        await app.DisposeAsync();
    }
}

/// <summary>A clock that a test sets.</summary>
internal sealed class SetClock(Instant now) : IClock
{
    public Instant Now { get; set; } = now;

    public Instant GetCurrentInstant() => Now;

    public void AddTo(IServiceCollection services) => services.AddSingleton<IClock>(this);
}

/// <summary>
/// Collects what a desk logs. Start the desk with <see cref="Everything"/> to get more than warnings.
/// </summary>
internal sealed class LogCapture : ILogEventSink
{
    public const string Everything = "--Serilog:MinimumLevel:Default=Verbose";

    private readonly ConcurrentQueue<LogEvent> lines = new();

    /// <summary>Every message, property and exception.</summary>
    public string Text =>
        string.Join(
            '\n',
            lines.Select(line => $"{line.MessageTemplate} {string.Join(' ', line.Properties)} {line.Exception}")
        );

    public void Emit(LogEvent logEvent) => lines.Enqueue(logEvent);

    public void AddTo(IServiceCollection services) => services.AddSingleton<ILogEventSink>(this);
}
