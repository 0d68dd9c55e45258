using NodaTime;
using SpreadDesk.Browser.Tests.Harness;
using SpreadDesk.Support;

namespace SpreadDesk.Browser.Tests;

public sealed class BacktestTests(Stage stage)
{
    [Fact]
    public async Task Two_backtests_are_run_read_and_compared()
    {
        var (api, market) = (await stage.ApiAsync(), await stage.NewMarketAsync(new LocalDate(2024, 7, 1)));
        await using var visit = await stage.OpenAsync($"#/backtests?market={market}&from=2024-06-21");
        await Expect(visit.Page.GetByText("No backtests yet")).ToBeVisibleAsync();

        await visit.Field("Strategies").SelectOptionAsync("gate");
        await visit.PressAsync("Start backtest");
        await Expect(visit.Tile("Total profit")).ToContainTextAsync("in 10 days");
        var first = (await api.Get($"/v1/backtests?market={market}")).Json.At("items.0");
        await Expect(visit.Tile("Total profit"))
            .ToContainTextAsync(History.Euros(first.Number("strategies.0.totalPayoff")));
        await Expect(visit.Card("Cumulative profit").Locator(".legendtext"))
            .ToHaveTextAsync(["Schedules", "Perfect foresight", "Naive rule"]);
        await Expect(visit.Card("The paper’s table").Locator("th")).ToHaveTextAsync(["Figure", "95% gate", "no gate"]);
        await visit.CheckAccessibilityAsync();

        await visit.Field("Cost").FillAsync("25");
        await visit.PressAsync("Start backtest");
        await visit.Field("Compare with").SelectOptionAsync(first.Text("id"));
        await Expect(visit.Rows("Tests")).ToContainTextAsync(["The same", "B is better"]);
        await visit.CheckAccessibilityAsync();
    }

    [Fact]
    public async Task A_long_backtest_shows_its_progress_and_can_be_cancelled()
    {
        var api = await stage.ApiAsync();
        await using var visit = await stage.OpenAsync("#/backtests?market=DEMO&model=paper");

        await visit.PressAsync("Start backtest");
        await Expect(visit.Field("Progress of the backtest")).ToBeVisibleAsync();
        await visit.PressAsync("Cancel backtest");

        await Expect(visit.Rows("Runs")).ToContainTextAsync("cancelled");
        Assert.Equal("cancelled", (await api.Get("/v1/backtests?market=DEMO")).Json.Text("items.0.status"));
    }
}
