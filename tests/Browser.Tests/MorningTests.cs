using System.Text.Json;
using System.Text.RegularExpressions;
using SpreadDesk.Browser.Tests.Harness;
using SpreadDesk.Support;

namespace SpreadDesk.Browser.Tests;

/// <summary>A real quarter-hour day in Germany, from a spoilt forecast to the fills, with the keyboard alone.</summary>
public sealed class MorningTests(Stage stage)
{
    private const string Date = "2026-01-20";
    private const string Market = "/v1/markets/DE-LU";
    private const string Day = $"{Market}/days/{Date}";

    [Fact]
    public async Task A_trader_answers_the_four_questions_by_keyboard()
    {
        var api = await stage.ApiAsync();
        await ImportAsync(api, "de-lu-2019-2025.csv", until: "2025-10-01");
        await ImportAsync(api, "de-lu-quarter-hour-drivers.csv", until: "2026-01-21");
        await ImportAsync(api, "de-lu-quarter-hour-prices.csv", until: Date);
        var solar = (await StoredAsync(api, "solar")).Select(mw => mw / 1000);
        (await api.Post($"{Day}/forecasts", new { solar })).Expect(200);
        await using var visit = await stage.OpenAsync(
            $"#/tomorrow?market=DE-LU&date={Date}&capacityMwh=20&powerMw=5&efficiencyPercent=88"
        );

        var plain = await MendInputsAsync(visit);
        await CompareOrderTypesAsync(visit, plain);
        await TakeAViewAsync(visit, plain);
        var bid = await CommitAsync(visit, api);
        await SettleAsync(visit, api, bid);
    }

    private static async Task<JsonElement> MendInputsAsync(Visit visit)
    {
        visit.ExpectInConsole("status of 409");
        await Expect(visit.Alert).ToContainTextAsync(new Regex("Stop.*no bid.*GW"));
        await Expect(visit.Item("Solar")).ToContainTextAsync("stop");
        await Expect(visit.Item("Wind")).ToContainTextAsync("Upload");
        await Expect(visit.Button("Commit")).ToHaveCountAsync(0);
        await visit.CheckAccessibilityAsync();

        await visit.ReachByKeyboardAsync(visit.Button("Bid anyway"));
        await visit.ReachByKeyboardAsync(visit.Button("Use them"));
        await Expect(visit.Card("Recommendation")).ToContainTextAsync("On suspect inputs");

        await visit.ReachByKeyboardAsync(visit.Button("Undo that"));
        var bid = await visit.PreviewAfterAsync(() => visit.ReachByKeyboardAsync(visit.Dialog.Locator(".primary")));
        await Expect(visit.Alert).ToHaveCountAsync(0);
        await Expect(visit.Card("Recommendation")).Not.ToContainTextAsync("suspect");
        return bid;
    }

    private static async Task CompareOrderTypesAsync(Visit visit, JsonElement bid)
    {
        var periods = bid.List("orders").SelectMany(order => order.List("periods")).ToArray();
        Assert.NotEmpty(periods);
        Assert.All(periods, period => Assert.Equal(15, period.Number("minutes")));
        Assert.All(periods, period => Assert.Equal(Math.Round(period.Number("mw"), 1), period.Number("mw")));

        var market = bid.List("alternatives").Single(other => other.Text("orderType") == "market");
        await Expect(visit.Item("Market orders").Locator("dd"))
            .ToContainTextAsync([
                History.Euros(market.Number("expectedPayoff")),
                History.Euros(market.Number("payoffQuantile")),
            ]);
        await Expect(visit.Tile("Sales")).ToHaveTextAsync(History.Euros(bid.Number("breakdown.sales")));
    }

    private static async Task TakeAViewAsync(Visit visit, JsonElement plain)
    {
        await visit.ReachByKeyboardAsync(visit.Button("Shift hours"));
        var shifted = await visit.PreviewAfterAsync(() => visit.TypeAsync("17", "20", "40"));
        Assert.Equal(40, shifted.Number("priceCurve.68.mean") - plain.Number("priceCurve.68.mean"), 0.01);
        await Expect(visit.Tile("= Expected payoff"))
            .ToHaveTextAsync(History.Euros(shifted.Number("risk.expectedPayoff")));
        await Expect(visit.Button("Shift hours")).ToBeFocusedAsync();

        await visit.ReachByKeyboardAsync(visit.Button("Paste my prices"));
        var hours = Enumerable.Range(1, 24).Select(hour => $"{hour}\t{(hour <= 6 ? 70 : 150)},5");
        await visit.Page.Keyboard.InsertTextAsync(string.Join('\n', hours));
        var own = await visit.PreviewAfterAsync(() => visit.ReachByKeyboardAsync(visit.Button("Use these prices")));
        Assert.Equal(70.5, own.List("priceCurve").Take(4).Average(band => band.Number("mean")), 0.01);

        await visit.ReachByKeyboardAsync(visit.Button("Use spread pairs"));
        await Expect(visit.Sentence).ToContainTextAsync("spread pair");
        await Expect(visit.Item("Exclusive groups")).ToContainTextAsync("Expected payoff");
        await visit.CheckAccessibilityAsync();
    }

    private static async Task<JsonElement> CommitAsync(Visit visit, HttpClient api)
    {
        await visit.ReachByKeyboardAsync(visit.Button("Commit late"));
        await Expect(visit.Card("Recommendation")).ToContainTextAsync(new Regex("Committed late.*On your own view"));
        var bid = (await api.Get($"{Day}/bids/latest")).Json;
        Assert.Equal(40, bid.Number("request.view.shifts.0.by"));

        await visit.ReachByKeyboardAsync(visit.Button("Copy order sheet"));
        await Expect(visit.Card("Recommendation")).ToContainTextAsync("Copied");
        var copied = await visit.Page.EvaluateAsync<string>("navigator.clipboard.readText()");
        var (name, sheet) = await visit.DownloadAsync("Download");
        Assert.Equal($"DE-LU-{Date}-bid.csv", name);
        Assert.Equal(Cells(sheet, ','), Cells(copied, '\t'));

        await visit.ReachByKeyboardAsync(visit.Button("For Nord Pool"));
        var export = await visit.Page.RunAndWaitForDownloadAsync(() => visit.TypeAsync("North", "TTG"));
        var bodies = JsonElement.Parse(await File.ReadAllTextAsync(await export.PathAsync()));
        Assert.Equal(bid.List("orders").Length, bodies.List("blockOrders.0.blocks").Length);
        return bid;

        static IEnumerable<string> Cells(string text, char separator) =>
            text.Trim().Split('\n').SelectMany(line => line.Split(separator).Take(11));
    }

    private static async Task SettleAsync(Visit visit, HttpClient api, JsonElement bid)
    {
        var wind = (await StoredAsync(api, "wind")).Select(mw => mw * 1.05);
        (await api.Post($"{Day}/forecasts", new { wind })).Expect(200);
        await ImportAsync(api, "de-lu-quarter-hour-prices.csv", until: "2026-01-21");
        await visit.Page.ReloadAsync();
        await Expect(visit.Page.GetByText("made before wind changed")).ToBeVisibleAsync();
        await Expect(visit.Answers.Last).ToContainTextAsync("Simulated");

        visit.ExpectInConsole("/fills");
        await visit.ReachByKeyboardAsync(visit.Button("Enter the fills"));
        await visit.Page.Keyboard.InsertTextAsync("B99");
        await visit.ReachByKeyboardAsync(visit.Button("Save the fills"));
        await Expect(visit.Dialog.GetByRole(AriaRole.Alert)).ToContainTextAsync("B99");
        await visit.CheckAccessibilityAsync();
        await visit.Dialog.GetByRole(AriaRole.Checkbox).First.PressAsync("Space");
        await visit.ReachByKeyboardAsync(visit.Button("Save the fills"));

        await Expect(visit.Card("What happened?")).ToContainTextAsync("Fills entered");
        var outcome = (await api.Get($"/v1/bids/{bid.Text("id")}")).Json.At("outcome");
        Assert.Equal(2, outcome.List("accepted").Length);
        await Expect(visit.Tile("Paid")).ToHaveTextAsync(History.Euros(outcome.Number("payoff")));
        await Expect(visit.Tile("Expected")).ToHaveTextAsync(History.Euros(bid.Number("risk.expectedPayoff")));
    }

    private static async Task ImportAsync(HttpClient api, string file, string until)
    {
        var lines = await File.ReadAllLinesAsync(SharedFolder.PathOf($"data/{file}"));
        var rows = lines
            .Skip(1)
            .Where(row => string.CompareOrdinal(row, "2025-07") > 0 && string.CompareOrdinal(row, until) < 0);
        (await api.Post($"{Market}/imports", string.Join('\n', rows.Prepend(lines[0])))).Expect(200);
    }

    private static async Task<IEnumerable<double>> StoredAsync(HttpClient api, string series) =>
        (await api.Get($"{Market}/series/{series}?from={Date}&to={Date}"))
            .Json.List("values")
            .Select(value => value.Number("value"));
}
