using System.Text;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure.Import;
using static SpreadDesk.Infrastructure.Tests.Import.Importing;

namespace SpreadDesk.Infrastructure.Tests.Import;

/// <summary>How a table is laid out and how its numbers are written. A and B stand for two hours in a row.</summary>
public class TableFormTests
{
    [Theory]
    [InlineData("time,price\nA,12.5\nB,-3")]
    [InlineData("time\tprice\r\nA\t12.5\r\nB\t-3\r\n\r\n")]
    [InlineData("time|price\rA|12.5\rB|-3")]
    [InlineData("sep=;\nZeit;Preis\nA;12,5\nB;−3\n;\n;")]
    [InlineData("\"TIME\", \"PRICE\" \n\"A\", \"12,5\"\n   \n\"B\", \"-3\"")]
    [InlineData("price,time,\n-3,B,\n1.25e1,A,")]
    [InlineData(
        "Our prices\n\nExported,2025-02-01\nRows,2\n\ntime,price\n,EUR/MWh\nA,12.5\n\nB,-3\nTotal,9.5\nSource: our desk"
    )]
    [InlineData("```csv\ntime,price\nA,12.5\ntime,price\nB,-3\n```")]
    [InlineData(",time,price,note\n0,A,12.5,\"two\nlines, one note\"\n1,B,-3,")]
    [InlineData("price\tnote\nA\t12.5\tx\nB\t-3\ty")]
    [InlineData(",Actual,Day-ahead\ntime,load,price\nA,500,12.5\nB,600,-3")]
    [InlineData("time,price [ct/kWh]\nA,1.25\nB,-0.3")]
    [InlineData("time;Preis [â‚¬/kWh]\nA;0,0125\nB;-0,003")]
    [InlineData("time;price\nA;12,50 €\nB;(€3,00)")]
    [InlineData("time;price\nA;+12.5\nB;3-")]
    [InlineData("time,where,price,checked\nA,FR,1,no\nA,DE_LU,12.5,no\nB,DE_LU,-3,no")]
    [InlineData("time,series,value\nA,price,12.5\nA,humidity,4\nB,price,-3")]
    [InlineData("""[{"time":"A","price":12.5},{"price":"-3","time":"B","extra":[1]},]""")]
    [InlineData("""{"time":"A","price":12.5}""" + "\n" + """{"time":"B","price":-3}""")]
    [InlineData(
        """{"meta":{"page":1},"series":"price","values":"""
            + """[{"start":"A","minutes":60,"value":12.5},{"start":"B","minutes":60,"value":-3}]}"""
    )]
    [InlineData("""{"price":{"1736895600000":12.5,"1736899200000":-3}}""")]
    [InlineData("""{"A":{"price":12.5},"B":{"price":-3}}""")]
    [InlineData("""{"columns":["price"],"index":[1736895600000,1736899200000],"data":[[12.5],[-3]]}""")]
    [InlineData("""[["time","price"],["A",12.5],["B",-3]]""")]
    [InlineData("""{"unix_seconds":[1736895600,1736899200,1736902800],"price":[12.5,-3,null],"unit":"EUR / MWh"}""")]
    public void Every_layout_gives_the_same_prices(string table)
    {
        var result = Read(WithTimes(table));

        Assert.Equal("price 12.5 -3", result.Numbers());
        Assert.Equal("23:00/60=12.5 00:00/60=-3", result.Timed());
    }

    [Theory]
    [InlineData(65001, true)]
    [InlineData(1200, true)]
    [InlineData(1200, false)]
    [InlineData(1201, true)]
    [InlineData(1252, false)]
    public void Every_encoding_keeps_the_zones_name(int codePage, bool marked)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        var text = WithTimes("Datum;Dänemark 1 [€/MWh];Österreich [€/MWh]\nA;1;2\nB;3;4");

        Assert.Equal(
            "price 2 4",
            Read([.. marked ? encoding.Preamble : [], .. encoding.GetBytes(text)], "AT").Numbers()
        );
    }

    [Theory]
    [InlineData("6.090,75", "41.549", "6090.75 41549")]
    [InlineData("41,549", "6,090.75", "41549 6090.75")]
    [InlineData("1.234", "0.5", "1.234 0.5")]
    [InlineData("1\u00A0234,5", "1'000", "1234.5 1000")]
    [InlineData("N/A", "0", "0")]
    [InlineData("\" \"", "7", "7")]
    [InlineData("NaN", "7", "7")]
    public void Numbers_are_read_as_their_column_proves(string first, string second, string expected) =>
        Assert.Equal($"load {expected}", Read(WithTimes($"time;load\nA;{first}\nB;{second}")).Numbers());

    [Fact]
    public void A_number_that_could_be_a_thousand_times_more_needs_the_decimal_mark()
    {
        var table = WithTimes("time;load\nA;41.549\nB;40.021");

        Refused(() => Read(table), "ambiguous-number", "Row 2", "'decimalMark'");
        Assert.Equal("load 41549 40021", Read(table, options: new() { DecimalMark = DecimalMark.Comma }).Numbers());
        Assert.Equal("load 41.549 40.021", Read(table.Replace(';', ',')).Numbers());
    }

    [Theory]
    [InlineData("time,price\nA,1\n\nB,about 3", "bad-cell", "Row 4, column 'price': 'about 3'")]
    [InlineData("time,price\nA,#DIV/0!\nB,3", "bad-cell", "Row 2, column 'price'")]
    [InlineData("time,price\nA,Infinity\nB,3", "bad-cell", "Row 2, column 'price'")]
    [InlineData("time,price\nA,1e300\nB,3", "bad-cell", "too large")]
    [InlineData("time;price\nA;1.23.4\nB;3", "bad-cell", "'1.23.4'")]
    [InlineData("time,price\nsoon,1\nB,3", "bad-cell", "Row 2, column 'time': 'soon'")]
    [InlineData("time,price\nA,1\n2025-02-30T00:00Z,3", "bad-cell", "Row 3, column 'time'")]
    [InlineData("time,price\nA,12,5\nB,3,1", "bad-cell", "Row 2 has more cells")]
    [InlineData("time,price,note\nA,1,5\" disk\nB,3,3\" disk", "bad-cell", "quotation mark")]
    [InlineData("time,price,load\nA,1,2\ntime,load,price\nB,3,4", "bad-cell", "Row 3 begins another table")]
    [InlineData("time,price\nA,1\nB,2\nA,3", "conflicting-values", "Rows 2 and 4")]
    [InlineData("time,minutes,price\nA,60,1\n2025-01-15T00:15+01:00,15,2", "conflicting-values", "00:15")]
    [InlineData("time,minutes,price\n", "no-table", "no rows")]
    [InlineData("price,load\n1,2\n3,4", "no-table", "column of times")]
    [InlineData(" \n", "empty-file", "empty")]
    [InlineData("""{"unix_seconds":[1736895600,1736899200],"price":[1]}""", "unreadable-file", "cannot be paired")]
    [InlineData("""[{"time":"A","price":1}""", "unreadable-file", "line 1")]
    public void A_fault_is_named_by_its_place(string table, string code, string mention) =>
        Refused(() => Read(WithTimes(table)), code, mention);

    [Fact]
    public void A_bad_cell_in_a_column_that_is_not_taken_does_no_harm() =>
        Assert.Equal("price 1 2", Read(WithTimes("time,price,actual load\nA,1,oops\nB,2,4")).Numbers());

    [Theory]
    [InlineData("Date,Time,Price\n2025-01-14,22:00,1\n,23:00,2\n2025-01-15,00:00,3\n,01:00,4\n,,\n,Total,10")]
    [InlineData("Datum;Stunde;Preis\n14.01.2025;22 - 23;1\n;23 - 24;2\n15.01.2025;00 - 01;3\n;01 - 02;4")]
    public void A_date_that_is_written_once_holds_for_the_hours_below_it(string table)
    {
        var result = Read(table);

        Assert.Equal("21:00/60=1 22:00/60=2 23:00/60=3 00:00/60=4", result.Timed());
        result.Warns("the day above them");
    }

    [Theory]
    [InlineData("date,time,price\n2025-01-14,00:00,1\n,01:00,2\n,00:00,3", "conflicting-values")]
    [InlineData("date,time,zone,price\n2025-01-14,00:00,DE-LU,1\n,01:00,,2", "bad-cell")]
    [InlineData("time,price\n2025-01-14 00:00,1\n,2", "bad-cell")]
    public void A_missing_date_is_not_guessed_where_it_is_in_doubt(string table, string code) =>
        Refused(() => Read(table), code);

    [Theory]
    [InlineData("series", "", "2025-01-15T00:00+01:00")]
    [InlineData("", "Times in UTC", "2025-01-15T00:00+00:00")]
    [InlineData("UTC", "", "2025-01-15T00:00+00:00")]
    public void Times_may_run_across_the_top(string corner, string footnote, string start)
    {
        static string Row(string name, Func<int, string> cell) =>
            $"{name};{string.Join(';', Enumerable.Range(10, 24).Select(cell))}\n";

        var result = Read(
            Row(corner, number => $"15.01.2025 {number - 10:00}:00")
                + Row("price", number => $"{number},5")
                + Row("load (GW)", number => $"{number}")
                + footnote
        );

        Assert.Equal(At(start), result.Points()[0].Start);
        Assert.Equal(Enumerable.Range(10, 24).Select(number => number + 0.5), result.Points().Select(p => p.Value));
        Assert.Equal(33_000, result.Points(Series.Load)[^1].Value);
    }

    internal static string WithTimes(string table) =>
        System.Text.RegularExpressions.Regex.Replace(table, @"(?<![\w/])[AB](?!\w)", hour =>
            hour.Value == "A" ? "2025-01-15T00:00+01:00" : "2025-01-15T01:00+01:00"
        );
}
