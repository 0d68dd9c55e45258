using System.Text.RegularExpressions;
using NodaTime;
using SpreadDesk.Browser.Tests.Harness;
using SpreadDesk.Domain;

namespace SpreadDesk.Browser.Tests;

public sealed class ClockChangeTests(Stage stage)
{
    [Fact]
    public async Task The_two_repeated_hours_of_a_25_hour_day_are_told_apart_everywhere()
    {
        var day = new LocalDate(2024, 10, 27);
        string[] hours =
        [
            "00:00",
            "01:00",
            "02:00A",
            "02:00B",
            .. Enumerable.Range(3, 21).Select(hour => $"{hour:00}:00"),
        ];
        double[] prices = [50, 50, 40, -70, .. Enumerable.Repeat(60.0, 21)];
        await using var visit = await stage.OpenAsync(
            $"#/data?market={await stage.NewMarketAsync(day)}&date={day.Iso()}"
        );

        await visit.Field("Cells from a spreadsheet").FillAsync(History.Copied(new() { ["Price"] = prices[..24] }));
        await Expect(visit.Alert).ToContainTextAsync("needs 25 or 100 values");
        await visit.Field("Cells from a spreadsheet").FillAsync(History.Copied(new() { ["Price"] = prices }));
        await Expect(visit.Rows("What was understood").Locator("td:first-child")).ToHaveTextAsync(hours);
        await visit.PressAsync("Store 25 new values");
        await visit.FollowAsync("See the day");

        await visit.UnfoldAsync("Every slot");
        var slots = visit.Rows("Every slot");
        await Expect(slots.Locator("td:first-child")).ToHaveTextAsync(hours);
        await Expect(slots.Nth(2).Locator("td")).ToContainTextAsync(["+02:00", "40.00"]);
        await Expect(slots.Nth(3).Locator("td")).ToContainTextAsync(["+01:00", "−70.00"]);
        await Expect(visit.Page.Locator(".xtick text")).ToContainTextAsync(["00:00", "02:00A", "02:00B", "04:00"]);

        await visit.FollowAsync("Spreads");
        await Expect(visit.Page.Locator(".heat td[title]")).ToHaveCountAsync(25 * 24 / 2);
        await visit.Page.GetByTitle(new Regex("at 02:00A, .* at 02:00B")).ClickAsync();
        await visit.Card("02:00A and 02:00B").GetByText("Sell first").ClickAsync();
        await Expect(visit.Card("02:00A and 02:00B").Locator("td").Last).ToHaveTextAsync("110.00");
    }
}
