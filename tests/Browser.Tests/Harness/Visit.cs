using System.Collections.Concurrent;
using System.Text.Json;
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

    /// <summary>The four questions' short answers.</summary>
    public ILocator Answers => Page.Locator(".answers:not([inert] *) button");

    public ILocator Dialog => Page.GetByRole(AriaRole.Dialog);

    public ILocator Item(string name) => Page.GetByRole(AriaRole.Listitem, new() { Name = name, Exact = true });

    /// <summary>By a part of its name. The short answers are left out, as their words vary.</summary>
    public ILocator Button(string name) =>
        Page.GetByRole(AriaRole.Button, new() { Name = name }).And(Page.Locator(":not(.answers *)"));

    public Task PressAsync(string button) => Button(button).ClickAsync();

    public Task UnfoldAsync(string summary) => Page.Locator($"summary:text('{summary}'):not([inert] *)").ClickAsync();

    /// <summary>Presses Tab until it comes to a control, and then Enter.</summary>
    public async Task ReachByKeyboardAsync(ILocator control)
    {
        await Expect(control.And(Page.Locator(":not([inert] *)"))).ToBeVisibleAsync();
        await using var target = await control.ElementHandleAsync();
        for (var presses = 0; !await target.EvaluateAsync<bool>("own => own === document.activeElement"); presses++)
        {
            Assert.True(presses < 150, $"Tab never comes to {control}.");
            await Page.Keyboard.PressAsync("Tab");
        }

        await Page.Keyboard.PressAsync("Enter");
    }

    /// <summary>Types into the field that has the focus and those after it, and presses Enter.</summary>
    public async Task TypeAsync(params string[] texts)
    {
        foreach (var (index, text) in texts.Index())
        {
            await Page.Keyboard.TypeAsync(text);
            await Page.Keyboard.PressAsync(index < texts.Length - 1 ? "Tab" : "Enter");
        }
    }

    /// <summary>Does something that makes the page ask for a preview, and gives the service's answer.</summary>
    public async Task<JsonElement> PreviewAfterAsync(Func<Task> change)
    {
        var response = await Page.RunAndWaitForResponseAsync(change, "**/bids?dryRun=true");
        var answer = JsonElement.Parse(await response.TextAsync());
        await Expect(Answers).ToHaveCountAsync(4);
        return answer;
    }

    public async Task<(string Name, string Text)> DownloadAsync(string button)
    {
        var download = await Page.RunAndWaitForDownloadAsync(() => PressAsync(button));
        return (download.SuggestedFilename, await File.ReadAllTextAsync(await download.PathAsync()));
    }

    public Task FollowAsync(string link) =>
        Page.GetByRole(AriaRole.Link, new() { Name = link, Exact = true }).ClickAsync();

    /// <summary>Chromium itself logs every refused request as an error.</summary>
    public void ExpectInConsole(string text) => expected.Add(text);

    /// <summary>Waits until all is loaded and drawn, then asks axe about both themes.</summary>
    public async Task CheckAccessibilityAsync()
    {
        await Expect(Page.Locator(".loading > *, desk-chart:visible:not(:has(.main-svg))")).ToHaveCountAsync(0);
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
            var faults = found.Violations.Select(rule => $"{rule.Id} in {rule.Nodes[0].Html}");
            Assert.True(found.Violations.Length == 0, string.Join('\n', faults));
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
