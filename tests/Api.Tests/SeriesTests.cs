using NodaTime;
using SpreadDesk.Api.Tests.Harness;
using SpreadDesk.Support;

namespace SpreadDesk.Api.Tests;

public sealed class SeriesTests
{
    [Theory, EachStore]
    public async Task A_revision_is_added_and_the_old_value_can_still_be_read(Store store)
    {
        var (desk, market) = await NewMarketAsync(store);
        (
            await desk.Client.Post(
                $"{market}/days/2024-06-12/forecasts?knownAt=2024-06-11T09:00+02:00",
                new { wind = Sample.Flat(0.1 + 0.2) }
            )
        ).Expect(200);
        (await desk.Client.Post($"{market}/days/2024-06-12/forecasts", new { wind = Sample.Flat(200) })).Expect(200);

        var series = $"{market}/series/wind?from=2024-06-12&to=2024-06-12";

        Assert.Equal(200, (await desk.Client.Get(series)).Json.Number("values.23.value"));
        Assert.Equal(
            0.1 + 0.2,
            (await desk.Client.Get($"{series}&asOf=2024-06-11T07:00:00Z")).Json.Number("values.23.value")
        );
        Assert.Empty((await desk.Client.Get($"{series}&asOf=2024-06-11T06:59:59Z")).Json.List("values"));
    }

    [Theory, EachStore]
    public async Task Repeating_a_write_changes_nothing_even_when_the_repeats_race(Store store)
    {
        var (desk, market) = await NewMarketAsync(store);

        var replies = await Task.WhenAll(
            Enumerable
                .Range(0, 8)
                .Select(_ =>
                    desk.Client.Post($"{market}/days/2024-06-12/forecasts", new { load = Sample.Flat(5), gas = 31.2 })
                )
        );

        Assert.Equal(48, replies.Sum(reply => reply.Expect(200).Number("stored")));
        Assert.Single((await desk.Client.Get($"{market}/writes")).Json.List("items"));
    }

    [Theory, EachStore]
    public async Task One_bad_series_stores_none_of_them(Store store)
    {
        var (desk, market) = await NewMarketAsync(store);

        var reply = await desk.Client.Post(
            $"{market}/days/{Sample.ShortDay}/forecasts",
            new { load = Sample.Flat(5, 23), wind = Sample.Flat(5, 24) }
        );

        reply.ExpectProblem(400, "wrong-value-count", "'wind' has 24", "23 or 92 are expected");
        Assert.Empty((await desk.Client.Get(market)).Json.List("series"));
    }

    [Theory, EachStore]
    public async Task The_long_day_keeps_both_of_its_two_o_clocks(Store store)
    {
        var (desk, market) = await NewMarketAsync(store);
        (await desk.Client.Post($"{market}/days/2025-10-26/prices", new { prices = Enumerable.Range(0, 100) })).Expect(
            200
        );

        var means = (
            await desk.Client.Post($"{market}/days/2025-10-26/prices", new { prices = Sample.Flat(3, 25) })
        ).Expect(200);
        var values = (await desk.Client.Get($"{market}/series/price")).Json.List("values");

        Assert.Equal((0, 25), (means.Number("stored"), means.Number("series.0.ignored")));
        Assert.Equal(100, values.Length);
        Assert.Equal("""{"start":"2025-10-26T02:00:00+02:00","minutes":15,"value":8}""", values[8].GetRawText());
        Assert.Equal("""{"start":"2025-10-26T02:00:00+01:00","minutes":15,"value":12}""", values[12].GetRawText());
    }

    [Theory, EachStore]
    public async Task A_year_comes_on_one_page_and_a_longer_range_on_several(Store store)
    {
        var desk = await Stores.SharedDeskAsync(store);
        var prices = GeneratedData.Values(new LocalDate(2025, 1, 2), 367)[0];
        var market = await desk.NewMarketAsync(prices);

        var first = (await desk.Client.Get($"{market}/series/price?from=2024-01-01&to=2025-01-02")).Json;
        var second = (await desk.Client.Get(first.Text("next"))).Json;

        Assert.Equal(366 * 24, first.List("values").Length);
        Assert.Equal(
            prices.Points.Select(point => point.Value),
            first.List("values").Concat(second.List("values")).Select(value => value.Number("value"))
        );
        Assert.True(second.IsNull("next"));
    }

    [Fact]
    public async Task Suspect_values_are_stored_with_a_warning()
    {
        var (desk, market) = await NewMarketAsync(Store.Sqlite);
        await desk.Client.Post($"{market}/days/2024-06-11/forecasts", new { load = Sample.Flat(55_000) });

        var gigawatts = (
            await desk.Client.Post($"{market}/days/2024-06-12/forecasts", new { load = Sample.Flat(55) })
        ).Expect(200);
        var spike = (
            await desk.Client.Post($"{market}/days/2024-06-12/prices", new { prices = Sample.Prices(high: 4500) })
        ).Expect(200);

        Assert.Contains("Check its unit", gigawatts.Text("warnings.0"), StringComparison.Ordinal);
        Assert.Contains("usual limits", spike.Text("warnings.0"), StringComparison.Ordinal);
        Assert.Equal(24, spike.Number("stored"));
    }

    [Theory, EachStore]
    public async Task A_retried_forecast_does_not_undo_a_later_revision(Store store)
    {
        var (desk, market) = await NewMarketAsync(store);
        var (url, key) = ($"{market}/days/2024-06-12/forecasts", ("Idempotency-Key", market));
        var first = await desk.Client.Post(url, new { load = Sample.Flat(1) }, key);
        await desk.Client.Post(url, new { load = Sample.Flat(2) });

        var retry = await desk.Client.Post(url, new { load = Sample.Flat(1) }, key);

        Assert.Equal(first.Text, retry.Text);
        Assert.Equal(2, (await desk.Client.Get($"{market}/series/load")).Json.Number("values.0.value"));
        (await desk.Client.Post(url, new { load = Sample.Flat(3) }, key)).ExpectProblem(400, "idempotency-key-reused");
    }

    private static async Task<(Desk Desk, string Market)> NewMarketAsync(Store store)
    {
        var desk = await Stores.SharedDeskAsync(store);
        return (desk, await desk.NewMarketAsync());
    }
}
