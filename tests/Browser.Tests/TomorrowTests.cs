using System.Text.RegularExpressions;
using SpreadDesk.Browser.Tests.Harness;
using SpreadDesk.Domain;
using SpreadDesk.Support;

namespace SpreadDesk.Browser.Tests;

public sealed class TomorrowTests(Stage stage)
{
    private static readonly string Day = History.OpenDay.Iso();

    [Fact]
    public async Task The_demo_opens_on_a_bid_and_its_four_answers()
    {
        var api = await stage.ApiAsync();
        await using var visit = await stage.OpenAsync("#/tomorrow?entry=preview");

        await Expect(visit.Sentence).ToContainTextAsync("with 95% confidence");
        await Expect(visit.Card("Recommendation")).ToContainTextAsync("Synthetic data");
        await Expect(visit.Answers.Last).ToBeInViewportAsync(new() { Ratio = 1 });
        await Expect(visit.Page.Locator("main")).Not.ToContainTextAsync(new Regex(@"\bgate\b|/v1/"));

        var date = await visit.Field("Delivery day").InputValueAsync();
        var sheet = await api.Post($"/v1/markets/DEMO/days/{date}/bids?dryRun=true&format=csv");
        Assert.Equal(($"DEMO-{date}-bid-preview.csv", sheet.Text), await visit.DownloadAsync("Download"));
    }

    [Fact]
    public async Task A_schedule_keeps_the_papers_limit_on_each_trade_and_is_drawn_in_its_own_slots()
    {
        var (api, market) = (await stage.ApiAsync(), await stage.NewMarketAsync(new(2024, 6, 12)));
        await using var visit = await stage.OpenAsync($"#/tomorrow?market={market}&date=2024-06-12&orderType=schedule");

        await visit.PressAsync("Commit late");

        await Expect(visit.Card("Recommendation")).ToContainTextAsync("Committed late");
        await Expect(visit.Page.Locator(".basis")).ToContainTextAsync("each trade 95% sure");
        var stored = (await api.Get($"/v1/markets/{market}/days/2024-06-12/schedules/latest")).Json;
        await visit.UnfoldAsync("Every trade");
        await Expect(visit.Rows("Trades")).ToHaveCountAsync(stored.List("trades").Length);
        Assert.Equal($"{market}-2024-06-12-schedule.csv", (await visit.DownloadAsync("Download")).Name);

        var drawnFrom = await visit
            .Card("What do I bid?")
            .EvaluateAsync<double>(
                """
                (card) => {
                  const boxes = (all) => [...card.querySelectorAll(all)].map((part) => part.getBoundingClientRect());
                  const [midnight, two] = boxes('.xtick text').map((box) => box.x + box.width / 2);
                  const first = Math.min(...boxes('.xy2 .point path').filter((box) => box.height).map((box) => box.x));
                  return (2 * (first - midnight)) / (two - midnight);
                }
                """
            );
        var firstHour = stored.List("slots").TakeWhile(slot => slot.Number("buyMw") + slot.Number("sellMw") == 0);
        Assert.Equal(firstHour.Count(), drawnFrom, 0.15);
    }

    [Fact]
    public async Task Pairs_that_share_a_slot_add_up_while_a_group_offers_its_largest_block()
    {
        await using var visit = await stage.OpenAsync("#/data");

        var offered = await visit.Page.EvaluateAsync<double[]>(
            """
            async () => {
              const { flowsOf } = await import('/js/tomorrow/orders/flows.js');
              const buy = (id, start, mw, tie) =>
                ({ id, side: 'buy', periods: [{ start, mw }], exclusiveGroup: null, spreadWith: null, ...tie });
              const orders = [
                buy('B1', 'first', 1.5, { spreadWith: 'S1' }),
                buy('B2', 'first', 2.5, { spreadWith: 'S2' }),
                buy('B3', 'second', 1, { exclusiveGroup: 'G1' }),
                buy('B4', 'second', 2, { exclusiveGroup: 'G1' }),
              ];
              return flowsOf({ orders, priceCurve: [{ start: 'first' }, { start: 'second' }] }, 'buy').offered;
            }
            """
        );

        Assert.Equal([4, 2], offered);
    }

    [Fact]
    public async Task A_refusal_names_no_route()
    {
        var market = await stage.NewMarketAsync(new(2024, 6, 12));
        await using var visit = await stage.OpenAsync("#/data");
        visit.ExpectInConsole("/bids");

        var refusal = await visit.PreviewAfterAsync(() =>
            visit.Page.GotoAsync($"/#/tomorrow?market={market}&date=2024-02-01")
        );

        Assert.Contains("POST to /v1/", refusal.Text("detail"), StringComparison.Ordinal);
        await Expect(visit.Alert).ToContainTextAsync(refusal.Text("detail")[..30]);
        await Expect(visit.Alert).Not.ToContainTextAsync(new Regex("POST|/v1"));
    }

    [Fact]
    public async Task A_commit_that_new_inputs_overtake_says_so()
    {
        var (api, market) = (await stage.ApiAsync(), await stage.NewMarketAsync(History.OpenDay));
        await using var visit = await stage.OpenAsync(
            $"#/tomorrow?market={market}&date={Day}&costPerMwh=0&efficiencyPercent=100"
        );
        await visit.Page.RouteAsync("**/bids", async route =>
        {
            var load = History.Forecasts(History.OpenDay)["load"].Select(value => value * 1.03);
            (await api.Post($"/v1/markets/{market}/days/{Day}/forecasts", new { load })).Expect(200);
            await route.ContinueAsync();
        });

        await visit.PressAsync("Commit");

        await Expect(visit.Page.GetByText("it differs from the preview")).ToBeVisibleAsync();
        var stored = (await api.Get($"/v1/markets/{market}/days/{Day}/bids/latest")).Json;
        await Expect(visit.Tile("= Expected payoff"))
            .ToHaveTextAsync(History.Euros(stored.Number("risk.expectedPayoff")));

        await visit.Field("Cycles").FillAsync("0.5");
        await Expect(visit.Card("Recommendation")).ToContainTextAsync("Preview, not what is committed");
    }

    [Fact]
    public async Task A_colleagues_stale_commit_is_bid_again_with_its_own_settings()
    {
        var (api, market) = (await stage.ApiAsync(), await stage.NewMarketAsync(History.OpenDay));
        var day = $"/v1/markets/{market}/days/{Day}";
        var battery = new
        {
            capacityMwh = 4,
            powerMw = 2,
            finalCharge = 0.5,
            limits = new[]
            {
                new
                {
                    from = "10:00",
                    to = "12:00",
                    maxBuyMw = 1,
                },
            },
        };
        var view = new
        {
            shifts = new[]
            {
                new
                {
                    from = "17:00",
                    to = "20:00",
                    by = 25,
                },
            },
        };
        var commit = await api.Post(
            $"{day}/bids",
            new
            {
                battery,
                view,
                orderType = "market",
                confidence = 0.9,
            }
        );
        var load = History.Forecasts(History.OpenDay)["load"].Select(value => value * 1.03);
        (await api.Post($"{day}/forecasts", new { load })).Expect(200);
        await using var visit = await stage.OpenAsync(
            $"#/tomorrow?market={market}&date={Day}&entry={commit.Json.Text("id")}"
        );
        await Expect(visit.Card("Recommendation")).ToContainTextAsync(new Regex("Moving the charge.*other settings"));

        var preview = await visit.PreviewAfterAsync(() => visit.PressAsync("See it on the newest inputs"));

        // The page also asks for the best order type, to compare with.
        Assert.All(["battery", "view", "confidence"], part =>
            Assert.Equal(commit.Json.At($"request.{part}").GetRawText(), preview.At($"request.{part}").GetRawText())
        );
        await Expect(visit.Field("Order type")).ToHaveValueAsync("market");
        await Expect(visit.Card("Recommendation")).Not.ToContainTextAsync("other settings");
    }

    [Fact]
    public async Task A_commit_whose_answer_was_lost_is_stored_once()
    {
        var (api, market) = (await stage.ApiAsync(), await stage.NewMarketAsync(History.OpenDay));
        await using var visit = await stage.OpenAsync($"#/tomorrow?market={market}&date={Day}");
        visit.ExpectInConsole("ERR_FAILED");

        // The page would otherwise find the commit by itself, and offer a new one.
        await visit.Page.RouteAsync("**/bids?limit=1*", route =>
            route.FulfillAsync(new() { Json = new { items = Array.Empty<object>() } })
        );
        await visit.Page.RouteAsync(
            "**/bids",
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

        await Expect(visit.Page.GetByText("1 commit for this day")).ToBeVisibleAsync();
        Assert.Single((await api.Get($"/v1/markets/{market}/days/{Day}/bids")).Json.List("items"));
    }

    [Fact]
    public async Task An_open_page_counts_down_notices_new_forecasts_and_keeps_trying_after_an_edit()
    {
        var eve = History.OpenDay.PlusDays(-1);
        var (api, market) = (await stage.ApiAsync(), await stage.NewMarketAsync(eve));
        await using var visit = await stage.OpenAsync("#/data");
        await visit.Page.Clock.InstallAsync(new() { TimeDate = DateTime.UtcNow.AddYears(1) });
        await visit.Page.GotoAsync($"/?later#/tomorrow?market={market}&date={Day}");

        await Expect(visit.Page.GetByRole(AriaRole.Timer))
            .ToHaveTextAsync(new Regex(@"^\d+ (h|days)( \d\d min)? leftBidding closes at 12:00$"));
        await Expect(visit.Page.GetByText("No forecasts yet")).ToBeVisibleAsync();

        var prices = History.Prices(eve);
        (await api.Post($"/v1/markets/{market}/days/{eve.Iso()}/prices", new { prices })).Expect(200);
        (await api.Post($"/v1/markets/{market}/days/{Day}/forecasts", History.Forecasts(History.OpenDay))).Expect(200);
        await visit.Page.Clock.FastForwardAsync(10_000);
        await Expect(visit.Sentence).ToBeVisibleAsync();

        visit.ExpectInConsole("ERR_FAILED");
        await visit.Page.RouteAsync("**/v1/**", route => route.AbortAsync());
        await visit.Field("Capacity").FillAsync("3");
        await Expect(visit.Page.GetByText("not answering. Still trying")).ToBeVisibleAsync();
        await visit.Page.UnrouteAllAsync();
        await visit.Page.Clock.FastForwardAsync(10_000);

        await Expect(visit.Page.Locator(".basis")).ToContainTextAsync("3 MWh");
        await Expect(visit.Alert).ToHaveCountAsync(0);
    }
}
