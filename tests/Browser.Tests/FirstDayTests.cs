using System.Text;
using SpreadDesk.Browser.Tests.Harness;
using SpreadDesk.Domain;
using SpreadDesk.Support;

namespace SpreadDesk.Browser.Tests;

public sealed class FirstDayTests(Stage stage)
{
    private const string Key = "the-trader's-key";

    [Fact]
    public async Task A_newcomer_goes_from_a_key_and_an_upload_to_a_track_record()
    {
        Chromium.SkipIfAbsent();
        using var service = new Service(
            $"--SpreadDesk:ApiKeys:0:Key={Key}",
            "--SpreadDesk:ApiKeys:0:Name=morning",
            "--SpreadDesk:ApiKeys:0:Role=trader"
        );
        var api = await service.ClientAsync();
        api.DefaultRequestHeaders.Authorization = new("Bearer", Key);
        var dayUrl = $"/v1/markets/DE-LU/days/{History.OpenDay.Iso()}";
        await using var visit = await stage.OpenAsync("", api);

        await SignInAsync(visit);
        await UploadHistoryAsync(visit, api);
        await PasteAsync(visit, History.Forecasts(History.OpenDay));
        var load = (await api.Get($"/v1/markets/DE-LU/series/load?from={History.OpenDay.Iso()}")).Json.List("values");
        Assert.Equal(History.Forecasts(History.OpenDay)["load"], load.Select(value => value.Number("value")));

        // The day moves with the calendar; these settings find a trade on any.
        await visit.Field("Cost").FillAsync("0");
        await visit.Field("Round trip").FillAsync("100");
        await visit.Field("Confidence").FillAsync("60");
        await Expect(visit.Sentence).ToContainTextAsync("with 60% confidence");
        await Expect(visit.Card("Recommendation")).ToContainTextAsync("Nothing is committed");
        Assert.Empty((await api.Get($"{dayUrl}/bids")).Json.List("items"));

        await visit.PressAsync("Commit");
        await Expect(visit.Card("Recommendation")).ToContainTextAsync("by morning");
        var committed = Assert.Single((await api.Get($"{dayUrl}/bids")).Json.List("items"));
        await Expect(visit.Page.Locator(".chosen"))
            .ToContainTextAsync(History.Euros(committed.Number("risk.expectedPayoff")));
        await Expect(visit.Answers.Last).ToContainTextAsync("Waiting for the prices");

        await visit.FollowAsync("Add the auction’s prices");
        await PasteAsync(visit, new() { ["Price"] = History.Prices(History.OpenDay) });
        var paid = History.Euros((await api.Get($"{dayUrl}/bids/latest")).Json.Number("outcome.payoff"));
        await Expect(visit.Tile("Simulated")).ToHaveTextAsync(paid);
        await Expect(visit.Page.Locator(".chosen")).ToContainTextAsync("of 1 day");

        await visit.FollowAsync("Track record");
        await Expect(visit.Rows("Days")).ToHaveCountAsync(1);
        await Expect(visit.Tile("Paid")).ToHaveTextAsync($"{paid}(1 day simulated)");
        await Expect(visit.Rows("By order type")).ToHaveCountAsync(1);
        await visit.CheckAccessibilityAsync();
    }

    private static async Task SignInAsync(Visit visit)
    {
        visit.ExpectInConsole("status of 401");
        await visit.Field("API key").FillAsync("a-wrong-key");
        await visit.Page.Keyboard.PressAsync("Enter");
        await Expect(visit.Alert).ToContainTextAsync("not one of this service’s");
        await visit.Field("API key").FillAsync(Key);
        await visit.PressAsync("Use this key");
        await Expect(visit.Page.GetByText("DE-LU has no data yet")).ToBeVisibleAsync();
    }

    private static async Task UploadHistoryAsync(Visit visit, HttpClient api)
    {
        var file = new FilePayload
        {
            Name = "history.csv",
            MimeType = "text/csv",
            Buffer = Encoding.UTF8.GetBytes(History.FileBefore(History.OpenDay)),
        };
        await visit.Page.GetByLabel("Drop files here").SetInputFilesAsync(file);
        await Expect(visit.Rows("What was read")).ToHaveCountAsync(4);
        await visit.CheckAccessibilityAsync();
        Assert.Empty((await api.Get("/v1/markets/DE-LU")).Json.List("series"));

        await visit.PressAsync("values in DE-LU");
        await Expect(visit.Card("Coverage").GetByRole(AriaRole.Img)).ToHaveCountAsync(4);
    }

    private static async Task PasteAsync(Visit visit, Dictionary<string, double[]> columns)
    {
        await visit.Card("Paste a day").GetByLabel("Delivery day").FillAsync(History.OpenDay.Iso());
        await visit.Field("Cells from a spreadsheet").FillAsync(History.Copied(columns));
        await Expect(visit.Rows("What was understood")).ToHaveCountAsync(columns.Values.First().Length);
        await visit.PressAsync("new values");
        await visit.FollowAsync("See the day");
    }
}
