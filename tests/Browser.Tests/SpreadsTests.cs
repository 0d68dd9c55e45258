using System.Text.RegularExpressions;
using SpreadDesk.Browser.Tests.Harness;
using SpreadDesk.Domain;
using SpreadDesk.Support;

namespace SpreadDesk.Browser.Tests;

public sealed class SpreadsTests(Stage stage)
{
    [Fact]
    public async Task The_heat_map_marks_the_pairs_that_pass_shows_profit_as_positive_and_works_by_keyboard()
    {
        var api = await stage.ApiAsync();
        await using var visit = await stage.OpenAsync(
            "#/spreads?market=DEMO&pair=4-8&costPerMwh=2&wearCostPerMwh=9&confidencePercent=90"
        );
        var date = await visit.Field("Delivery day").InputValueAsync();
        var spreads = (await api.Get($"/v1/markets/DEMO/days/{date}/spreads?costPerMwh=11&confidence=0.9")).Json.List(
            "spreads"
        );

        await Expect(visit.Page.Locator(".heat .buy-first"))
            .ToHaveCountAsync(spreads.Count(spread => spread.At("buyFirst.passesGate").GetBoolean()));
        await Expect(visit.Page.Locator(".heat .sell-first"))
            .ToHaveCountAsync(spreads.Count(spread => spread.At("sellFirst.passesGate").GetBoolean()));

        await visit.Page.GetByRole(AriaRole.Button, new() { Name = "Family" }).FocusAsync();
        foreach (var key in new[] { "Tab", "ArrowRight", "ArrowDown", "Enter" })
        {
            await visit.Page.Keyboard.PressAsync(key);
        }

        await Expect(visit.Page).ToHaveURLAsync(new Regex("pair=5-9"));
        await Expect(visit.Page.Locator(".legendtext:text-is('Break-even')")).ToBeVisibleAsync();
        await visit.CheckAccessibilityAsync();

        var best = spreads.MaxBy(spread => spread.Number("buyFirst.expectedPayoff"));
        var (buy, sell) = (best.Number("earlier"), best.Number("later"));
        Assert.True(best.Number("mean") < 0);
        await Expect(visit.Page.GetByTitle($"Buy at {buy:00}:00, sell at {sell:00}:00"))
            .ToHaveTextAsync(History.Whole(-best.Number("mean")));
        await Expect(visit.Page.Locator("main")).Not.ToContainTextAsync("gate");
    }

    [Fact]
    public async Task The_papers_model_is_fitted_as_a_job_and_shows_its_coefficients()
    {
        var market = await stage.NewMarketAsync(History.OpenDay);
        await using var visit = await stage.OpenAsync("#/data");

        await visit.Page.RunAndWaitForResponseAsync(
            () =>
                visit.Page.GotoAsync(
                    $"/#/spreads?market={market}&date={History.OpenDay.Iso()}"
                        + "&model=paper&families=normal&measure=family"
                ),
            response => response.Status == 202
        );

        await Expect(visit.Page.Locator(".heat-legend")).ToContainTextAsync("normal");
        await visit.Page.GetByText("The fit", new() { Exact = true }).ClickAsync();
        await Expect(visit.Rows("Coefficients of mu").First).ToContainTextAsync("intercept");
    }
}
