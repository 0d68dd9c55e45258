using System.Text.RegularExpressions;
using SpreadDesk.Browser.Tests.Harness;
using SpreadDesk.Support;

namespace SpreadDesk.Browser.Tests;

public sealed class SettingsTests(Stage stage)
{
    private const string Demo = "#/tomorrow?market=DEMO&entry=preview";

    [Fact]
    public async Task A_saved_battery_stays_chosen_when_it_is_edited_and_its_name_stays_text()
    {
        const string Name = "<img src=x onerror=alert(1)><b>north</b> & %{y}";
        await using var visit = await stage.OpenAsync(Demo);

        await visit.Field("Capacity").FillAsync("2,5");
        await visit.PressAsync("Save…");
        await visit.Field("Name").FillAsync(Name);
        await visit.Page.Keyboard.PressAsync("Enter");
        await Expect(visit.Field("Saved battery")).ToHaveValueAsync(Name);
        await visit.Field("Start charge").FillAsync("40");
        await visit.Page.ReloadAsync();

        await Expect(visit.Page.Locator(".basis")).ToContainTextAsync($"{Name} · 2.5 MWh");
        await Expect(visit.Page.Locator(".basis")).ToContainTextAsync("starts at 40%");
        await Expect(visit.Field("Saved battery")).ToHaveValueAsync(Name);
        await Expect(visit.Page.GetByText("Changed for this request only")).ToBeVisibleAsync();
        await Expect(visit.Page.Locator("main img, main b")).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task A_slow_answer_never_replaces_a_newer_one()
    {
        await using var visit = await stage.OpenAsync(Demo);
        await Expect(visit.Sentence).ToBeVisibleAsync();
        var held = new TaskCompletionSource<IRoute>();
        await visit.Page.RouteAsync("**/bids?dryRun=true", held.SetResult, new() { Times = 1 });

        await visit.Field("Confidence").FillAsync("80");
        var slow = await held.Task;
        await Expect(visit.Sentence).ToHaveCountAsync(0);
        await visit.Field("Confidence").FillAsync("70");
        await Expect(visit.Sentence).ToContainTextAsync("70% confidence");
        await slow.FulfillAsync(new() { Response = await slow.FetchAsync() });

        await visit.DownloadAsync("Download");
        await Expect(visit.Sentence).ToContainTextAsync("70% confidence");
    }

    [Fact]
    public async Task A_bad_setting_is_explained_once_beside_its_field_and_leaves_no_bid()
    {
        (string Label, string Text, string Words)[] cases =
        [
            ("Capacity", "-1", "“Capacity” must be"),
            ("Power", "1,000", "could be 1000 or 1"),
            ("Round trip", "0.92", "is in per cent"),
            ("Confidence", "100", @"from 0\.01% to 99\.99%, such as 95%, .* it is 100%"),
            ("Confidence", "150", @"from 0\.01% to 99\.99%, such as 95%, .* it is 150%"),
        ];
        await using var visit = await stage.OpenAsync(Demo);
        visit.ExpectInConsole("status of 400");

        foreach (var (label, text, words) in cases)
        {
            await visit.PressAsync("Reset");
            await visit.Field(label).FillAsync(text);

            await Expect(visit.Field(label)).ToHaveAccessibleDescriptionAsync(new Regex(words));
            await Expect(visit.Alert).ToHaveTextAsync($"“{label}” needs correcting. Go to it");
            await Expect(visit.Page.Locator(".sentence")).ToHaveCountAsync(0);
        }

        await visit.PressAsync("Go to it");
        await Expect(visit.Field("Confidence")).ToBeFocusedAsync();
        await visit.PressAsync("Reset");
        await Expect(visit.Sentence).ToBeVisibleAsync();
    }

    [Fact]
    public async Task Limits_reserves_and_the_end_charge_are_edited_on_the_timeline()
    {
        await using var visit = await stage.OpenAsync($"{Demo}&capacityMwh=2");
        var lane = visit.Card("What do I bid?").Locator(".lane").Nth(1);
        await lane.ScrollIntoViewIfNeededAsync();
        var hour = await lane.EvaluateAsync<float>("own => own.clientWidth / own.style.getPropertyValue('--slots')");
        var slots = await lane.EvaluateAsync<int>("own => Number(own.style.getPropertyValue('--slots'))");
        hour *= slots > 25 ? 4 : 1;

        // Counted from the day's end, so that a change of the clocks makes no difference.
        var end = hour * (slots > 25 ? slots / 4 : slots);
        await lane.DragToAsync(
            lane,
            new()
            {
                SourcePosition = new() { X = end - (7.9f * hour), Y = 10 },
                TargetPosition = new() { X = end - (4.1f * hour), Y = 10 },
            }
        );
        await visit.TypeAsync("0,5");
        await Expect(visit.Dialog.GetByRole(AriaRole.Alert)).ToContainTextAsync("“Deliverable for” is needed");
        await visit.Field("Deliverable for").FillAsync("15");
        var bid = await visit.PreviewAfterAsync(() => visit.Page.Keyboard.PressAsync("Enter"));

        var reserve = bid.At("request.battery.reserves.0");
        Assert.Equal(("16:00", "20:00", 0.5), (reserve.Text("from"), reserve.Text("to"), reserve.Number("upMw")));
        await Expect(visit.Card("What do I bid?"))
            .ToContainTextAsync($"The reserves cost {History.Euros(bid.Number("costs.reserves"))}");

        await visit.PressAsync("End charge");
        bid = await visit.PreviewAfterAsync(() => visit.TypeAsync("50"));
        Assert.Equal(0.5, bid.Number("request.battery.finalCharge"));

        visit.ExpectInConsole("status of 400");
        await visit.PressAsync("+ limit");
        await visit.PreviewAfterAsync(() => visit.TypeAsync("0", "24", "0"));
        await Expect(visit.Alert).ToContainTextAsync(new Regex("limit 1", RegexOptions.IgnoreCase));

        await visit.PressAsync("Limits, 00:00–24:00: buy ≤ 0 MW");
        await visit.PressAsync("Remove");
        await Expect(visit.Sentence).ToBeVisibleAsync();
    }
}
