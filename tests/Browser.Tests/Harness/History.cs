using System.Globalization;
using NodaTime;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Browser.Tests.Harness;

/// <summary>Generated hourly data, in the forms in which a user has it.</summary>
internal static class History
{
    private const int Days = 150;

    private static readonly SyntheticMarket Generator = new();
    private static readonly Series[] Drivers = [Series.Load, Series.Wind, Series.Solar];

    /// <summary>A day whose gate stays open for as long as any test runs.</summary>
    public static LocalDate OpenDay { get; } =
        SyntheticMarket.Market.DateOf(SystemClock.Instance.GetCurrentInstant()).PlusDays(3);

    /// <summary>A CSV file of the days before one.</summary>
    public static string FileBefore(LocalDate day)
    {
        var dates = new DateInterval(day.PlusDays(-Days), day.PlusDays(-1));
        var start = SyntheticMarket.Market.Day(dates.Start).Start;
        double[][] columns = [Hourly(Generator.Prices(dates)), .. Drivers.Select(series => Driver(series, dates))];
        var rows = columns[0]
            .Select(
                (_, hour) =>
                    $"{(start + Duration.FromHours(hour)).Iso(DateTimeZone.Utc)},"
                    + string.Join(',', columns.Select(column => column[hour].Text()))
            );
        return string.Join('\n', rows.Prepend("time,price,load,wind,solar"));
    }

    public static Dictionary<string, double[]> Forecasts(LocalDate day) =>
        Drivers.ToDictionary(series => series.Name(), series => Driver(series, new DateInterval(day, day)));

    public static double[] Prices(LocalDate day) => Hourly(Generator.Prices(new DateInterval(day, day)));

    /// <summary>
    /// Columns as a German spreadsheet copies them: headed, with decimal commas and thousands points.
    /// </summary>
    public static string Copied(Dictionary<string, double[]> columns)
    {
        var german = new NumberFormatInfo { NumberDecimalSeparator = ",", NumberGroupSeparator = "." };
        var rows = columns
            .Values.First()
            .Select(
                (_, slot) => string.Join('\t', columns.Values.Select(column => column[slot].ToString("N2", german)))
            );
        return string.Join("\r\n", rows.Prepend(string.Join('\t', columns.Keys)).Append(""));
    }

    /// <summary>An amount as the page writes it.</summary>
    public static string Euros(double amount) =>
        (amount < 0 ? "−€" : "€")
        + Math.Round((decimal)Math.Abs(amount), 2, MidpointRounding.AwayFromZero)
            .ToString("N2", CultureInfo.InvariantCulture);

    /// <summary>A positive figure as the page writes it without decimals.</summary>
    public static string Whole(double figure) =>
        Math.Round(figure, MidpointRounding.AwayFromZero).ToString("N0", CultureInfo.InvariantCulture);

    private static double[] Driver(Series series, DateInterval dates) =>
        Hourly(Generator.Drivers(dates).Single(values => values.Series == series));

    private static double[] Hourly(SeriesValues values) =>
        [
            .. values
                .Points.GroupBy(point => point.Quarter / 4)
                .Select(hour => Math.Round(hour.Average(point => point.Value), 2)),
        ];
}
