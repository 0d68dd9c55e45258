using SpreadDesk.Browser.Tests.Harness;
using SpreadDesk.Domain;
using SpreadDesk.Support;

namespace SpreadDesk.Browser.Tests;

public sealed class DataTests(Stage stage)
{
    /// <summary>What is pasted, the decimal mark chosen, and the columns understood or the refusal.</summary>
    private static readonly (string Text, string Mark, string Expected)[] Pastes =
    [
        ("1\n2.5\n-3\n", "", "?: 1 2.5 -3"),
        ("Last [MW]\r\n42.100,5\r\n950\r\n", "", "load: 42100.5 950"),
        ("Wind offshore\n1,234.5\n0.125", "", "windOffshore: 1234.5 0.125"),
        ("42 100,5\n1'000\n−0,5", "", "?: 42100.5 1000 -0.5"),
        ("0,125\n1,250", "", "?: 0.125 1.25"),
        ("1\n\n3", "", "?: 1 blank 3"),
        ("Gas price\n31,2", "", "gas: 31.2"),
        ("1\t2\t3", "", "?: 1 2 3"),
        ("Time\tLoad\tPV\n0:00\t5\t0\n01:00\t6\t", "", "load: 5 6; solar: 0 blank"),
        ("Wind speed\tcustom.nuclear\n7.5\t900", "", "windSpeed: 7.5; custom.nuclear: 900"),
        ("42.100\n950", "comma", "?: 42100 950"),
        ("42.100\n950", "point", "?: 42.1 950"),
        ("42.100\n950", "", "“42.100” could be 42.1 or 42100. Choose the 'decimalMark'."),
        ("1,5\n2.5", "", "“1,5” needs a decimal comma, but “2.5” a decimal point. Use one mark throughout."),
        ("1,5\n2", "point", "“1,5” is not a number with a decimal point."),
        ("#N/A\n2", "", "“#N/A” is not a number."),
        ("1e3\n2", "", "“1e3” is not a number."),
        ("12 34\n2", "", "“12 34” is not a number."),
        (
            "load,wind\n42100,98",
            "",
            "The heading “load,wind” names more than one series. Give each a column of its own."
        ),
        (
            "Load (GW)\n42.1",
            "",
            "The heading “Load (GW)” names another unit. "
                + "Paste MW or money per MWh, or upload the file, which converts units."
        ),
    ];

    [Fact]
    public async Task Pasted_cells_are_understood_or_refused_but_never_guessed_at()
    {
        await using var visit = await stage.OpenAsync("#/data");

        var read = await visit.Page.EvaluateAsync<string[]>(
            """
            async (cases) => {
              const { readPasted } = await import('/js/data/pasted.js');
              return cases.map(([text, mark]) => {
                try {
                  const { columns } = readPasted(text, mark);
                  const cells = (values) => values.map((value) => value ?? 'blank').join(' ');
                  return columns.map(({ series, values }) => `${series ?? '?'}: ${cells(values)}`).join('; ');
                } catch (error) {
                  return error.message;
                }
              });
            }
            """,
            Pastes.Select(one => new[] { one.Text, one.Mark }).ToArray()
        );

        Assert.Equal(Pastes.Select(one => one.Expected), read);
    }

    [Fact]
    public async Task Times_and_hours_beside_the_values_are_taken_only_if_they_are_the_days()
    {
        const string Taken = "This is load for Wednesday 12 Jun 2024";
        (Func<int, string> Label, string Expected)[] cases =
        [
            (hour => $"{hour + 1}", Taken),
            (hour => $"{hour}", Taken),
            (hour => $"H{hour + 1}", Taken),
            (hour => $"{hour:00}-{hour + 1:00}", Taken),
            (hour => $"{hour + 1}:00", Taken),
            (hour => $"12.06.2024 {hour:00}:00", Taken),
            (hour => $"6/12/2024\t{((hour + 11) % 12) + 1}:00 {(hour < 12 ? "AM" : "PM")}", Taken),
            (hour => $"2024-06-12T{hour:00}:00:00+02:00", Taken),
            (hour => $"2024-06-12T{hour:00}:00:00Z", "but that slot starts at 00:00 on 2024-06-12"),
            (hour => $"13.06.2024 {hour:00}:00", "but the delivery day is Wednesday 12 Jun 2024"),
            (hour => $"{(hour + 22) % 24}:00", "Value 1 is marked 22:00, but that slot starts at 00:00"),
        ];
        await using var visit = await stage.OpenAsync("#/data?market=FR&date=2024-06-12&series=load");

        foreach (var (label, expected) in cases)
        {
            var rows = Enumerable.Range(0, 24).Select(hour => $"{label(hour)}\t{50_000 + hour}");
            await visit.Field("Cells from a spreadsheet").FillAsync(string.Join('\n', rows));
            await Expect(visit.Card("Paste a day").Locator(".region > .stack:not([inert])"))
                .ToContainTextAsync(expected);
        }
    }

    [Fact]
    public async Task A_paste_says_what_it_replaces_and_can_be_undone()
    {
        var (api, market, day) = (await stage.ApiAsync(), await stage.NewMarketAsync(History.OpenDay), History.OpenDay);
        var load = History.Forecasts(day)["load"];
        await using var visit = await stage.OpenAsync($"#/data?market={market}&date={day.Iso()}");

        double[] revised = [.. load.Select((mw, hour) => hour < 5 ? Math.Round(mw) + 100 : mw)];
        double[] gas = [.. load.Select(_ => 31.5)];
        await visit
            .Field("Cells from a spreadsheet")
            .FillAsync(History.Copied(new() { ["Load"] = revised, ["Gas"] = gas }));
        await Expect(visit.Card("Paste a day")).ToContainTextAsync("already stored: 5 of load");
        Assert.Equal(load, await StoredLoadAsync());

        await visit.PressAsync($"Replace 5 stored values and add {load.Length}");
        await Expect(visit.Card("Paste a day")).ToContainTextAsync($"{load.Length} new, 5 replaced");
        Assert.Equal(revised, await StoredLoadAsync());

        await visit.Card("Paste a day").GetByText("Undo").ClickAsync();
        await Expect(visit.Rows("Latest entries").Nth(1)).ToContainTextAsync("undone");
        Assert.Equal(load, await StoredLoadAsync());

        async Task<IEnumerable<double>> StoredLoadAsync() =>
            (await api.Get($"/v1/markets/{market}/series/load?from={day.Iso()}"))
                .Json.List("values")
                .Select(value => value.Number("value"));
    }

    [Fact]
    public async Task A_morning_routine_takes_the_desks_settings_and_can_be_turned_off()
    {
        var api = await stage.ApiAsync();
        await using var visit = await stage.OpenAsync("#/data?market=AT&book=north&capacityMwh=4");

        await visit.PressAsync("Set up…");
        await visit.Dialog.GetByLabel("Time").FillAsync("09:45");
        await visit.PressAsync("Turn on");
        await Expect(visit.Card("Morning routine")).ToContainTextAsync("Book north, at 09:45");
        Assert.Equal(4, (await api.Get("/v1/markets/AT/routines/north")).Json.Number("bid.battery.capacityMwh"));

        await visit.PressAsync("Turn off");
        await Expect(visit.Card("Morning routine")).ToContainTextAsync("No book has one");
    }

    [Fact]
    public async Task A_sync_from_a_source_that_is_turned_off_is_refused_in_words()
    {
        await using var visit = await stage.OpenAsync("#/data?market=FR");
        visit.ExpectInConsole("/syncs");

        await visit.Field("With the weather").CheckAsync();
        await Expect(visit.Card("Sync").GetByRole(AriaRole.Link)).ToHaveTextAsync("Weather data by Open-Meteo.com");
        await visit.Field("With the weather").UncheckAsync();
        await visit.PressAsync("Start sync");

        await Expect(visit.Card("Sync").GetByRole(AriaRole.Alert)).ToContainTextAsync("EnergyChartsAddress");
    }
}
