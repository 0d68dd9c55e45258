using System.Text.RegularExpressions;
using SpreadDesk.Browser.Tests.Harness;
using SpreadDesk.Domain;
using SpreadDesk.Support;

namespace SpreadDesk.Browser.Tests;

public sealed class TomorrowTests(Stage stage)
{
    private static readonly string Day = History.OpenDay.Iso();

    [Fact]
    public async Task The_demo_opens_on_a_finished_schedule_whose_sheet_can_be_saved()
    {
        var api = await stage.ApiAsync();
        await using var visit = await stage.OpenAsync("");

        await Expect(visit.Sentence).ToContainTextAsync("with 95% confidence");
        await Expect(visit.Card("Recommendation")).ToContainTextAsync("Synthetic data");
        await visit.CheckAccessibilityAsync();

        var download = await visit.Page.RunAndWaitForDownloadAsync(() => visit.PressAsync("Download CSV"));
        var date = await visit.Field("Delivery day").InputValueAsync();
        Assert.Equal($"DEMO-{date}-schedule.csv", download.SuggestedFilename);
        var sheet = await api.Post($"/v1/markets/DEMO/days/{date}/schedules?dryRun=true&format=csv");
        Assert.Equal(sheet.Text, await File.ReadAllTextAsync(await download.PathAsync()));
    }

    [Fact]
    public async Task A_battery_named_with_HTML_stays_text()
    {
        const string Name = "<img src=x onerror=alert(1)><b>north</b> & %{y}";
        await using var visit = await stage.OpenAsync("");

        await visit.Field("Capacity").FillAsync("2,5");
        await visit.PressAsync("Save…");
        await visit.Field("Name").FillAsync(Name);
        await visit.Page.Keyboard.PressAsync("Enter");
        await Expect(visit.Card("Recommendation")).ToContainTextAsync($"{Name} · 2.5 MWh");

        await visit.Page.ReloadAsync();
        await Expect(visit.Card("Recommendation")).ToContainTextAsync($"{Name} · 2.5 MWh");
        await Expect(visit.Field("Saved battery")).ToHaveValueAsync(Name);
        await Expect(visit.Page.Locator("main img, main b")).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task A_slow_answer_never_replaces_a_newer_one()
    {
        await using var visit = await stage.OpenAsync("");
        await Expect(visit.Sentence).ToBeVisibleAsync();
        var held = new TaskCompletionSource<IRoute>();
        await visit.Page.RouteAsync("**/schedules?dryRun=true", held.SetResult, new() { Times = 1 });

        await visit.Field("Confidence").FillAsync("80");
        var slow = await held.Task;
        await Expect(visit.Sentence).ToHaveCountAsync(0);
        await visit.Field("Confidence").FillAsync("70");
        await Expect(visit.Sentence).ToContainTextAsync("70% confidence");
        await slow.FulfillAsync(new() { Response = await slow.FetchAsync() });

        await visit.Page.RunAndWaitForDownloadAsync(() => visit.PressAsync("Download CSV"));
        await Expect(visit.Sentence).ToContainTextAsync("70% confidence");
    }

    [Theory]
    [InlineData("Capacity", "-1", "“Capacity” must be")]
    [InlineData("Power", "1,000", "could be 1000 or 1")]
    [InlineData("Round trip", "0.92", "is in per cent")]
    public async Task A_bad_setting_is_explained_beside_its_field_and_leaves_no_schedule(
        string label,
        string text,
        string words
    )
    {
        await using var visit = await stage.OpenAsync("");
        visit.ExpectInConsole("status of 400");
        await Expect(visit.Sentence).ToBeVisibleAsync();

        await visit.Field(label).FillAsync(text);

        await Expect(visit.Field(label)).ToHaveAccessibleDescriptionAsync(new Regex(words));
        await Expect(visit.Page.Locator(".sentence")).ToHaveCountAsync(0);

        await visit.PressAsync("Reset");
        await Expect(visit.Sentence).ToBeVisibleAsync();
    }

    [Fact]
    public async Task A_commit_that_new_inputs_overtake_says_so()
    {
        var (api, market) = (await stage.ApiAsync(), await stage.NewMarketAsync(History.OpenDay));
        await using var visit = await stage.OpenAsync(
            $"#/tomorrow?market={market}&date={Day}&confidencePercent=0&costPerMwh=0&efficiencyPercent=100"
        );
        await visit.Page.RouteAsync("**/schedules", async route =>
        {
            var load = History
                .Forecasts(History.OpenDay)["load"]
                .Select((value, hour) => hour < 12 ? value * 0.8 : value * 1.2);
            (await api.Post($"/v1/markets/{market}/days/{Day}/forecasts", new { load })).Expect(200);
            await route.ContinueAsync();
        });

        await visit.PressAsync("Commit");

        await Expect(visit.Page.GetByText("it differs from the preview")).ToBeVisibleAsync();
        var stored = (await api.Get($"/v1/markets/{market}/days/{Day}/schedules/latest")).Json;
        await Expect(visit.Tile("Expected payoff"))
            .ToHaveTextAsync(History.Euros(stored.Number("risk.expectedPayoff")));

        await visit.Field("Cycles").FillAsync("0.5");
        await Expect(visit.Card("Recommendation")).ToContainTextAsync("Preview, not what is committed");
    }

    [Fact]
    public async Task A_commit_whose_answer_was_lost_is_stored_once()
    {
        var (api, market) = (await stage.ApiAsync(), await stage.NewMarketAsync(History.OpenDay));
        await using var visit = await stage.OpenAsync($"#/tomorrow?market={market}&date={Day}");
        visit.ExpectInConsole("ERR_FAILED");

        // The page would otherwise find the commit by itself, and offer a new one.
        await visit.Page.RouteAsync("**/schedules?limit=1", route =>
            route.FulfillAsync(new() { Json = new { items = Array.Empty<object>() } })
        );
        await visit.Page.RouteAsync(
            "**/schedules",
            async route =>
            {
                await route.FetchAsync();
                await route.AbortAsync();
            },
            new() { Times = 1 }
        );

        await visit.PressAsync("Commit");
        await Expect(visit.Alert).ToContainTextAsync("not answering");
        await visit.PressAsync("Commit");

        await Expect(visit.Rows("Committed schedules")).ToHaveCountAsync(1);
        Assert.Single((await api.Get($"/v1/markets/{market}/days/{Day}/schedules")).Json.List("items"));
    }

    [Fact]
    public async Task An_open_page_counts_down_by_the_services_clock_and_notices_new_forecasts()
    {
        var eve = History.OpenDay.PlusDays(-1);
        var (api, market) = (await stage.ApiAsync(), await stage.NewMarketAsync(eve));
        await using var visit = await stage.OpenAsync("#/data");
        await visit.Page.Clock.InstallAsync(new() { TimeDate = DateTime.UtcNow.AddYears(1) });
        await visit.Page.GotoAsync($"/?later#/tomorrow?market={market}&date={Day}");

        await Expect(visit.Page.GetByRole(AriaRole.Timer)).ToContainTextAsync("to gate closure at 12:00");
        await Expect(visit.Page.GetByText("No forecasts yet")).ToBeVisibleAsync();

        (await api.Post($"/v1/markets/{market}/days/{eve.Iso()}/prices", new { prices = History.Prices(eve) })).Expect(
            200
        );
        (await api.Post($"/v1/markets/{market}/days/{Day}/forecasts", History.Forecasts(History.OpenDay))).Expect(200);
        await visit.Page.Clock.FastForwardAsync(10_000);

        await Expect(visit.Sentence).ToBeVisibleAsync();
    }
}
