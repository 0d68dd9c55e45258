using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Http;
using NodaTime;
using NodaTime.Text;

namespace SpreadDesk.Api.Tests.Sync;

/// <summary>Open-Meteo's forecast and previous-runs APIs for one site, behaving as their documentation says.</summary>
internal static partial class FakeOpenMeteo
{
    /// <summary>The archive has nulls before this.</summary>
    private static readonly Instant ArchiveStart = Instant.FromUtc(2024, 1, 1, 0, 0);

    /// <summary>A forecast in m/s, W/m² or °C; NaN for none.</summary>
    /// <param name="hour">When the hour starts that the value is for.</param>
    /// <param name="daysBack">The N of <c>previous_dayN</c>; 0 for the newest run.</param>
    public delegate double Forecast(string variable, Instant hour, int daysBack);

    /// <summary>Temperature tells which run a value is from, and radiation its hour too. Wind is 10 m/s.</summary>
    public static double Labelled(string variable, Instant hour, int daysBack) =>
        variable switch
        {
            "wind_speed_100m" => 10,
            "shortwave_radiation" => (100 * daysBack) + hour.InUtc().Hour,
            _ => daysBack,
        };

    public static IResult Answer(IQueryCollection query, bool isArchive, Forecast forecast)
    {
        var variables = query["hourly"].ToString().Split(',').Select(name => Variable().Match(name)).ToArray();
        var (first, last) = (
            LocalDatePattern.Iso.Parse($"{query["start_date"]}"),
            LocalDatePattern.Iso.Parse($"{query["end_date"]}")
        );
        if (
            !first.Success
            || !last.Success
            || !double.TryParse(query["latitude"], CultureInfo.InvariantCulture, out var latitude)
            || !double.TryParse(query["longitude"], CultureInfo.InvariantCulture, out var longitude)
            || variables.Any(variable => !variable.Success || (variable.Groups[2].Success && !isArchive))
        )
        {
            return Error(400, "Cannot initialize a parameter from an invalid value");
        }

        Instant[] stamps =
        [
            .. new DateInterval(first.Value, last.Value).SelectMany(date =>
                Enumerable.Range(0, 24).Select(hour => date.At(new LocalTime(hour, 0)).InUtc().ToInstant())
            ),
        ];
        var units = new Dictionary<string, object> { ["time"] = "iso8601" };
        var hourly = new Dictionary<string, object>
        {
            ["time"] = stamps.Select(stamp => stamp.ToString("uuuu-MM-dd'T'HH:mm", CultureInfo.InvariantCulture)),
        };
        foreach (var variable in variables)
        {
            var name = variable.Groups[1].Value;
            var daysBack = variable.Groups[2].Success ? variable.Groups[2].Value[0] - '0' : 0;
            var (unit, factor, lag) = name switch
            {
                "wind_speed_100m" => query["wind_speed_unit"] == "ms" ? ("m/s", 1.0, 0) : ("km/h", 3.6, 0),
                "shortwave_radiation" => ("W/m²", 1.0, 1),
                _ => ("°C", 1.0, 0),
            };
            units[variable.Value] = unit;
            hourly[variable.Value] = stamps.Select(stamp =>
                stamp >= ArchiveStart
                && forecast(name, stamp - Duration.FromHours(lag), daysBack) is var value and not double.NaN
                    ? Math.Round(factor * value, 2)
                    : (double?)null
            );
        }

        return Results.Json(
            new
            {
                latitude,
                longitude,
                generationtime_ms = 0.1,
                utc_offset_seconds = 0,
                timezone = "GMT",
                timezone_abbreviation = "GMT",
                elevation = 38,
                hourly_units = units,
                hourly,
            }
        );
    }

    public static IResult Error(int status, string reason) =>
        Results.Json(new { error = true, reason }, statusCode: status);

    [GeneratedRegex(@"\A(wind_speed_100m|shortwave_radiation|temperature_2m)(?:_previous_day([1-7]))?\z")]
    private static partial Regex Variable();
}
