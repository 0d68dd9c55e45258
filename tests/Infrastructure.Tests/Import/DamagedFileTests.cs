using CsCheck;
using SpreadDesk.Domain;
using SpreadDesk.Support;
using static SpreadDesk.Infrastructure.Tests.Import.Importing;
using static SpreadDesk.Infrastructure.Tests.Import.TableFormTests;

namespace SpreadDesk.Infrastructure.Tests.Import;

public class DamagedFileTests
{
    private static readonly string[] Insertions =
    [
        .. """[] {} [[]] [{}] null "" 1e999 -0 99999999999 "time" 3 , ; : " NaN ( . - A""".Split(' '),
        "",
        "\n",
    ];

    [Theory]
    [InlineData("""{"unit":"ct/kWh","NL":{"today":[{"t":"A","price":1}],"raw":[["B",2]]},"x":{"A":3},"y":[1,2]}""")]
    [InlineData("""[{"zone":"NL","columns":["price"],"index":["A"],"data":[[1]],"more":{"B":{"load":[4]}}}]""")]
    [InlineData(
        """[{"latitude":1,"longitude":2,"utc_offset_seconds":0,"hourly_units":{"temperature_2m":"°C"},"""
            + """ "hourly":{"time":["A","B"],"temperature_2m":[1,2]}}]"""
    )]
    [InlineData("latitude,longitude,utc_offset_seconds\n1,2,0\n\ntime,shortwave_radiation (W/m²)\nA,1\nB,2")]
    [InlineData("date;time;tz;site;load;forecast;temperature (K)\n27.10.2024;02:00;CEST;a;900;950;280")]
    [InlineData("MARGINALPDBC;\n2025;03;30;1;3.6;3.6;\n2025;03;30;23;3.2;3.2;\n*")]
    public void A_damaged_file_is_read_or_refused_but_never_crashes(string sample)
    {
        var parts = System.Text.RegularExpressions.Regex.Split(sample, @"(?<=[,;:\n\[{])|(?=[,;:\n\]}])");
        var edits = Gen.Select(Gen.Int[0, parts.Length - 1], Gen.Int[0, Insertions.Length - 1]).Array[1, 2];

        edits.ForAll(
            changes =>
            {
                var damaged = parts.ToArray();
                Array.ForEach(changes, change => damaged[change.Item1] = Insertions[change.Item2]);
                var text = WithTimes(string.Concat(damaged));

                var error = Record.Exception(() => Read(text, "NL"));

                Assert.True(error is null or RefusalException, $"{text}\n{error}");
            },
            count: 200
        );
    }
}
