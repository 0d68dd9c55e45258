using System.Collections.Concurrent;
using Deque.AxeCore.Commons;
using Deque.AxeCore.Playwright;

namespace SpreadDesk.Browser.Tests.Harness;

/// <summary>
/// A tab on the desk page. It fails its test when it closes, if the console has had an error that was not expected.
/// </summary>
internal sealed class Visit : IAsyncDisposable
{
    /// <summary>In milliseconds. It only ends a hang: no test measures time.</summary>
    public const int Patience = 180_000;

    private readonly ConcurrentQueue<string> errors = new();
    private readonly List<string> expected = [];

    public Visit(IPage page)
    {
        Page = page;
        SetDefaultExpectTimeout(Patience);
        page.SetDefaultTimeout(Patience);
        page.PageError += (_, error) => errors.Enqueue(error);
        page.Console += (_, message) =>
        {
            if (message.Type == "error")
            {
                errors.Enqueue($"{message.Text} at {message.Location}");
            }
        };
    }

    public IPage Page { get; }

    /// <summary>The recommendation, unless it is fading out for a newer one.</summary>
    public ILocator Sentence => Page.Locator(".sentence:not([inert] *)");

    public ILocator Alert => Page.GetByRole(AriaRole.Alert);

    public ILocator Card(string title) => Page.GetByRole(AriaRole.Region, new() { Name = title, Exact = true });

    public ILocator Field(string label) => Page.GetByLabel(label, new() { Exact = true });

    public ILocator Rows(string table) =>
        Page.GetByRole(AriaRole.Table, new() { Name = table, Exact = true }).Locator("tbody tr");

    /// <summary>A headline figure.</summary>
    public ILocator Tile(string label) => Page.Locator($"dt:text-is('{label}') + dd");

    public Task PressAsync(string button) => Page.GetByRole(AriaRole.Button, new() { Name = button }).ClickAsync();

    public Task FollowAsync(string link) =>
        Page.GetByRole(AriaRole.Link, new() { Name = link, Exact = true }).ClickAsync();

    /// <summary>Chromium itself logs every refused request as an error.</summary>
    public void ExpectInConsole(string text) => expected.Add(text);

    /// <summary>Waits until all is loaded and drawn, then asks axe about both themes.</summary>
    public async Task CheckAccessibilityAsync()
    {
        await Expect(Page.Locator(".loading > *, desk-chart:not(:has(.main-svg))")).ToHaveCountAsync(0);
        foreach (var scheme in new[] { ColorScheme.Dark, ColorScheme.Light })
        {
            await Page.EmulateMediaAsync(new() { ColorScheme = scheme });
            await Expect(Page.Locator("html"))
                .ToHaveCSSAsync("color-scheme", scheme == ColorScheme.Dark ? "dark" : "light");
            var found = await Page.RunAxe(
                new AxeRunOptions
                {
                    ResultTypes = [ResultType.Violations],
                    RunOnly = scheme == ColorScheme.Dark ? RunOnlyOptions.Rules(["color-contrast"]) : null,
                }
            );
            Assert.Empty(
                found
                    .Violations.Where(rule => rule.Impact is "serious" or "critical")
                    .Select(rule => $"{rule.Id} in {rule.Nodes[0].Html}")
            );
        }
    }

    public async ValueTask DisposeAsync()
    {
        await Page.Context.CloseAsync();
        Assert.All(errors, error =>
            Assert.True(expected.Exists(text => error.Contains(text, StringComparison.Ordinal)), error)
        );
    }
}
