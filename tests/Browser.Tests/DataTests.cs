using SpreadDesk.Browser.Tests.Harness;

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
                  return columns.map(({ series, values }) => `${series ?? '?'}: ${values.map((value) => value ?? 'blank').join(' ')}`).join('; ');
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
    public async Task Rows_whose_times_are_not_the_markets_are_refused()
    {
        await using var visit = await stage.OpenAsync("#/data?market=FR&date=2024-06-12");

        await visit.Field("Series").SelectOptionAsync("load");
        await visit
            .Field("Cells from a spreadsheet")
            .FillAsync(string.Join('\n', Enumerable.Range(22, 24).Select(hour => $"{hour % 24}:00\t50000")));

        await Expect(visit.Alert).ToContainTextAsync("Value 1 is marked 22:00, but that slot starts at 00:00");
    }

    [Fact]
    public async Task A_sync_from_a_source_that_is_turned_off_is_refused_in_words()
    {
        await using var visit = await stage.OpenAsync("#/data?market=FR");
        visit.ExpectInConsole("/syncs");

        await visit.PressAsync("Start sync");

        await Expect(visit.Card("Sync").GetByRole(AriaRole.Alert)).ToContainTextAsync("EnergyChartsAddress");
    }
}
