using NodaTime;
using SpreadDesk.Browser.Tests.Harness;
using SpreadDesk.Support;

namespace SpreadDesk.Browser.Tests;

public sealed class BacktestTests(Stage stage)
{
    [Fact]
    public async Task Order_types_are_backtested_side_by_side_and_two_runs_compared()
    {
        var (api, market) = (await stage.ApiAsync(), await stage.NewMarketAsync(new LocalDate(2024, 7, 1)));
        await using var visit = await stage.OpenAsync($"#/backtests?market={market}&from=2024-06-26");
        await Expect(visit.Page.GetByText("No backtests yet")).ToBeVisibleAsync();

        await visit.PressAsync("Start backtest");
        await Expect(visit.Tile("Total profit")).ToContainTextAsync("in 5 days");
        var first = (await api.Get($"/v1/backtests?market={market}")).Json.At("items.0");
        await Expect(visit.Tile("Total profit"))
            .ToContainTextAsync(History.Euros(first.Number("strategies.0.totalPayoff")));
        await Expect(visit.Rows("Side by side").Locator("td:first-child"))
            .ToHaveTextAsync(["Market orders", "Spread pairs", "Exclusive groups"]);
        string[] figures = ["totalPayoff", "bids.randomBlockPayoff", "bids.rejectionPayoff"];
        await Expect(visit.Rows("Side by side").Last.Locator("td"))
            .ToContainTextAsync(figures.Select(name => History.Whole(first.Number($"strategies.2.{name}"))));

        await Expect(visit.Page.GetByText("Kupiec’s p-value asks")).ToBeHiddenAsync();
        await visit.UnfoldAsync("Statistics");
        await Expect(visit.Page.GetByText("Kupiec’s p-value asks")).ToBeVisibleAsync();
        await visit.CheckAccessibilityAsync();

        await visit.Field("Order type").SelectOptionAsync("schedule");
        await visit.Field("Strategies").SelectOptionAsync("limit");
        await visit.Field("Cost").FillAsync("60");
        await visit.PressAsync("Start backtest");
        await Expect(visit.Rows("Side by side").Locator("td:first-child"))
            .ToHaveTextAsync(["each trade 95% sure", "no risk limit"]);
        await visit.Field("Compare with").SelectOptionAsync(first.Text("id"));
        await Expect(visit.Rows("Tests")).ToContainTextAsync(["The same", "B is better"]);
        await visit.CheckAccessibilityAsync();
    }

    [Fact]
    public async Task A_long_backtest_shows_its_progress_and_can_be_cancelled()
    {
        var api = await stage.ApiAsync();
        await using var visit = await stage.OpenAsync("#/backtests?market=DEMO&model=paper&orderType=schedule");

        await visit.PressAsync("Start backtest");
        await Expect(visit.Field("Progress of the backtest")).ToBeVisibleAsync();
        await visit.PressAsync("Cancel backtest");

        await Expect(visit.Rows("Runs")).ToContainTextAsync("cancelled");
        Assert.Equal("cancelled", (await api.Get("/v1/backtests?market=DEMO")).Json.Text("items.0.status"));
    }
}
