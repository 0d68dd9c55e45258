using NodaTime;
using SpreadDesk.Browser.Tests.Harness;
using SpreadDesk.Domain;
using SpreadDesk.Support;

[assembly: AssemblyFixture(typeof(Stage))]
[assembly: CollectionBehavior(CollectionBehavior.CollectionPerAssembly)]

namespace SpreadDesk.Browser.Tests.Harness;

/// <summary>
/// One browser and one service with the demo market, started when a test first needs them. Tests run one at a time.
/// </summary>
public sealed class Stage : IAsyncDisposable
{
    private IPlaywright? playwright;
    private IBrowser? browser;
    private Service? service;

    internal Task<HttpClient> ApiAsync()
    {
        Chromium.SkipIfAbsent();
        return (service ??= new Service("--demo")).ClientAsync();
    }

    /// <summary>
    /// Adds a market with prices up to the day before <paramref name="day"/>, and forecasts up to that day.
    /// </summary>
    internal async Task<string> NewMarketAsync(LocalDate day)
    {
        var (api, id) = (await ApiAsync(), $"T{Guid.NewGuid():N}"[..10].ToUpperInvariant());
        (await api.Put($"/v1/markets/{id}", new { timeZone = "Europe/Berlin", holidays = "DE" })).Expect(200);
        (await api.Post($"/v1/markets/{id}/imports", History.FileBefore(day))).Expect(200);
        (await api.Post($"/v1/markets/{id}/days/{day.Iso()}/forecasts", History.Forecasts(day))).Expect(200);
        return id;
    }

    /// <param name="route">Such as <c>#/spreads?market=DEMO</c>.</param>
    /// <param name="api">Another service than the shared one.</param>
    /// <param name="onPhone">What a phone's browser leaves of its screen, and not a laptop's.</param>
    internal async Task<Visit> OpenAsync(string route, HttpClient? api = null, bool onPhone = false)
    {
        var address = (api ?? await ApiAsync()).BaseAddress;
        playwright ??= await Playwright.CreateAsync();
        browser ??= await Chromium.LaunchAsync(playwright);

        // Far from the market's zone and language, which must make no difference.
        var context = await browser.NewContextAsync(
            new()
            {
                BaseURL = address?.ToString(),
                TimezoneId = "Asia/Tokyo",
                Locale = "de-DE",
                ViewportSize = onPhone ? new() { Width = 390, Height = 664 } : new() { Width = 1440, Height = 900 },
                HasTouch = onPhone,
                Permissions = ["clipboard-read", "clipboard-write"],
            }
        );
        var visit = new Visit(await context.NewPageAsync());
        await visit.Page.GotoAsync($"/{route}");
        return visit;
    }

    public async ValueTask DisposeAsync()
    {
        await (browser?.CloseAsync() ?? Task.CompletedTask);
        playwright?.Dispose();
        service?.Dispose();
    }
}
