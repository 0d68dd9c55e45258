using NodaTime;
using SpreadDesk.Support;

namespace SpreadDesk.Api.Tests.Operations;

/// <summary>A day, and the cheapest requests that store or fit something for it.</summary>
internal static class SampleDay
{
    public const string Path = "days/2024-06-12";
    public const string SchedulesInGermany = $"/v1/markets/DE-LU/{Path}/schedules";

    public static LocalDate Date { get; } = new(2024, 6, 12);

    public static double[] Curve { get; } = [.. Enumerable.Range(0, 24).Select(hour => 10.0 * hour)];

    /// <summary>A schedule request that needs no history.</summary>
    public static object GivenPrices { get; } = new { model = new { prices = Curve } };

    /// <summary>Just enough for the default model: forecasts up to the day, and prices up to the day before.</summary>
    public static Domain.Markets.SeriesValues[] History(int seed = 1)
    {
        var values = GeneratedData.Values(Date, daysBefore: 130, seed);
        return [values[0] with { Points = [.. values[0].Points.SkipLast(24)] }, .. values[1..]];
    }

    public static string IdOf(string marketUrl) => marketUrl.Split('/')[^1];
}
