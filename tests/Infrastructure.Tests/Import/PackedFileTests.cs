using System.IO.Compression;
using System.Text;
using CsCheck;
using SpreadDesk.Domain;
using SpreadDesk.Infrastructure.Import;
using SpreadDesk.Support;
using static SpreadDesk.Infrastructure.Tests.Import.Importing;

namespace SpreadDesk.Infrastructure.Tests.Import;

/// <summary>Workbooks and archives, the limits on them, and damaged files of every kind.</summary>
public class PackedFileTests
{
    private const string Prices = "time,price\n2025-01-15T00:00Z,1\n2025-01-15T01:00Z,2\n";

    /// <summary>A date cell is written @ and its serial number.</summary>
    private static readonly string[] Sheet =
    [
        "time|price|load",
        "@45672.5|1.234|1.234,5 ",
        "@45672.541666666|-2|2.000 ",
    ];

    [Fact]
    public void A_workbook_gives_its_dates_and_numbers_and_its_texts_follow_their_own_notation()
    {
        var result = Read(Workbook(("Notes", ["Read me"]), ("Data", Sheet)));

        Assert.Equal("11:00/60=1.234 12:00/60=-2", result.Timed());
        Assert.Equal("price 1.234 -2; load 1234.5 2000", result.Numbers());
        Assert.Equal("Notes", Assert.Single(result.Ignored).Part);
    }

    [Fact]
    public void Sheets_are_told_apart_by_their_zones_or_by_the_sheet_option()
    {
        static string[] Priced(int price) => ["date|time|price", $"@45672|@0.5|{price}"];
        var drafts = Workbook(("Draft", Priced(1)), ("Final", Priced(2)));

        Assert.Equal("11:00/60=2", Read(Workbook(("DK1", Priced(1)), ("DK2", Priced(2))), "DK2").Timed());
        Refused(() => Read(drafts), "conflicting-values", "'sheet'");
        Assert.Equal("price 2", Read(drafts, options: new() { Sheet = "final" }).Numbers());
    }

    [Fact]
    public void An_error_in_a_workbooks_cell_is_named() =>
        Refused(
            () => Read(Workbook(("Data", ["time|price", "@45672.5|1", "@45672.75|#DIV/0!"]))),
            "bad-cell",
            "Row 3, column 'price'"
        );

    [Fact]
    public void An_archive_gives_all_its_data_and_reports_the_rest()
    {
        var result = Read(
            Zip(
                ("a/prices.csv", Prices),
                ("a/more.csv", "time,price\n2025-01-15T01:00Z,2\n2025-01-15T02:00Z,3"),
                ("load.csv", "time,value\n2025-01-15T00:00Z,9"),
                ("actual_solar.csv", "time,solar\n2025-01-15T00:00Z,9"),
                ("__MACOSX/._load.csv", "\0\u0005"),
                ("README.md", "Our data")
            )
        );

        Assert.Equal("price 1 2 3; load 9", result.Numbers());
        Assert.Equal(["actual_solar.csv", "README.md"], result.Ignored.Select(part => part.File));
    }

    [Fact]
    public void One_bad_file_refuses_the_archive() =>
        Refused(
            () => Read(Zip(("good.csv", Prices), ("bad.csv", "time,load\n2025-01-15T00:00Z,1\n2025-01-15T01:00Z,x"))),
            "bad-cell",
            "'bad.csv': Row 3"
        );

    [Fact]
    public void A_gzip_file_is_read_unless_it_is_cut_short()
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.NoCompression))
        {
            gzip.Write(Encoding.UTF8.GetBytes(Prices));
        }

        Assert.Equal("price 1 2", Read(packed.ToArray()).Numbers());
        Assert.Throws<RefusalException>(() => Read(packed.ToArray()[..^12]));
    }

    [Fact]
    public void Size_and_nesting_have_limits()
    {
        var twice = Zip(("inner.zip", Zip(("prices.csv", Prices))));
        var tenth = new byte[(ImportLimits.UnpackedBytes / 10) + 1];

        Assert.Equal("price 1 2", Read(twice).Numbers());
        Refused(() => Read(Zip(("outer.zip", twice))), "too-deep", "2 deep");
        Refused(
            () => Read(Zip([.. Enumerable.Range(0, 10).Select(part => ($"{part}.csv", tenth))])),
            "too-large",
            "200 MB"
        );
        Refused(() => Read(new string('[', 1000)), "unreadable-file", "32 deep");
        Refused(
            () => Read("<GL_MarketDocument>" + string.Concat(Enumerable.Repeat("<a>", 1000))),
            "too-deep",
            "32 deep"
        );
        Refused(() => Read("a" + new string(',', 5000)), "too-large", "columns");
    }

    [Fact]
    public void A_damaged_file_is_read_or_refused_and_nothing_else()
    {
        string[] texts =
        [
            Prices,
            "Datum von;Datum bis;Deutschland/Luxemburg [€/MWh];Netzlast Prognose [MWh]\n26.10.2025 "
                + "02:00;26.10.2025 03:00;1,5;1.000\n26.10.2025 "
                + "02:00;26.10.2025 03:00;-;2,5",
            "\"MTU (CET/CEST)\",\"Area\",\"Sequence\",\"Day-ahead Price (EUR/MWh)\"\n\"30/03/2025 01:45 (CET) - "
                + "30/03/2025 03:00 (CEST)\","
                + "\"BZN|DE-LU\",\"1\",\"3.5\"",
            "date,hour,price,gas\n\"Mar 30, 2025\",1,5,30\n\"Mar 30, 2025\",24,6,",
            """{"unit":"EUR/MWh","unix_seconds":[1736895600,1736899200],"price":[12.5,null]}""",
            """[{"time":"2025-01-15T00:00+01:00","minutes":15,"load":{"forecast":1e3}}]""",
            EntsoeXml.Document(
                "A44",
                EntsoeXml.Prices(EntsoeXml.Period(At("2026-01-15T00:00Z"), 4, 60, (1, 10), (3, 30)))
            ),
        ];
        byte[][] files = [.. texts.Select(Encoding.UTF8.GetBytes), Zip(("a.csv", Prices)), Workbook(("Data", Sheet))];
        var letters = Gen.Frequency(
            (4, Gen.Char["0123456789,;.:-+/\"\n\t eE[]{}<>\\T"].Select(letter => (byte)letter)),
            (1, Gen.Byte)
        );
        var edits = Gen.Select(Gen.Double.Unit, Gen.Int[0, 3], letters.Array[0, 3]).Array[1, 4];
        var random = new PCG(1, 2025);
        for (var round = 0; round < 6000; round++)
        {
            var file = files[round % files.Length].ToList();
            foreach (var (place, removed, added) in edits.Generate(random, null, out _))
            {
                var at = (int)(place * file.Count);
                file.RemoveRange(at, Math.Min(file[0] == 'P' ? added.Length : removed, file.Count - at));
                file.InsertRange(at, added);
            }

            var failure = Record.Exception(() => Read([.. file]));
            Assert.True(failure is null or RefusalException, $"{Encoding.UTF8.GetString([.. file])}\n{failure}");
        }
    }

    private static byte[] Workbook(params (string Name, string[] Rows)[] sheets)
    {
        const string Main = "xmlns=\"http://schemas.openxmlformats.org/spreadsheetml/2006/main\"";
        const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        static string Cell(string text) =>
            text[0] == '@' ? $"<c s=\"1\"><v>{text[1..]}</v></c>"
            : text[0] == '#' ? $"<c t=\"e\"><v>{text}</v></c>"
            : char.IsDigit(text[^1]) ? $"<c><v>{text}</v></c>"
            : $"<c t=\"inlineStr\"><is><t>{text}</t></is></c>";
        static string Rows(string[] rows) =>
            string.Concat(
                rows.Select(
                    (row, index) => $"<row r=\"{index + 1}\">{string.Concat(row.Split('|').Select(Cell))}</row>"
                )
            );
        var listed = sheets.Select(
            (sheet, index) => $"<sheet name=\"{sheet.Name}\" sheetId=\"{index + 1}\" r:id=\"s{index}\"/>"
        );
        var related = sheets.Select(
            (_, index) =>
                $"<Relationship Id=\"s{index}\" Type=\"{Relations}/worksheet\" Target=\"worksheets/{index}.xml\"/>"
        );
        return Zip([
            (
                "xl/workbook.xml",
                $"<workbook {Main} xmlns:r=\"{Relations}\"><sheets>{string.Concat(listed)}</sheets></workbook>"
            ),
            (
                "xl/_rels/workbook.xml.rels",
                $"<Relationships xmlns=\"http://schemas.openxmlformats.org/package/2006/relationships\">"
                    + $"{string.Concat(related)}</Relationships>"
            ),
            (
                "xl/styles.xml",
                $"<styleSheet {Main}><cellXfs><xf numFmtId=\"0\"/><xf numFmtId=\"22\" "
                    + "applyNumberFormat=\"1\"/></cellXfs></styleSheet>"
            ),
            .. sheets.Select(
                (sheet, index) =>
                    (
                        $"xl/worksheets/{index}.xml",
                        $"<worksheet {Main}><sheetData>{Rows(sheet.Rows)}</sheetData></worksheet>"
                    )
            ),
        ]);
    }
}
