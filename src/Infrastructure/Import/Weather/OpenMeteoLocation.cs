using System.Globalization;
using NodaTime;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure.Import.Cells;

namespace SpreadDesk.Infrastructure.Import.Weather;

/// <summary>One location of an Open-Meteo reply, whether it was saved as JSON or as a table.</summary>
/// <param name="Offset">Of all its times. A reply keeps one offset even where the clocks change within it.</param>
internal sealed record OpenMeteoLocation(double Latitude, double Longitude, Offset Offset, List<OpenMeteoBlock> Blocks)
{
    private const int LargestOffsetSeconds = 18 * 3600;

    /// <summary>52.52° north, 13.42° east is "52n52-13e42".</summary>
    public string CoordinatesAsSite => $"{Degrees(Latitude, 'n', 's')}-{Degrees(Longitude, 'e', 'w')}";

    public static OpenMeteoLocation Create(double latitude, double longitude, double offsetSeconds, FileScope scope) =>
        Math.Abs(latitude) <= 90 && Math.Abs(longitude) <= 360 && Math.Abs(offsetSeconds) <= LargestOffsetSeconds
            ? new(latitude, longitude, Offset.FromSeconds((int)offsetSeconds), [])
            : throw scope.Unreadable(
                "A location's latitude, longitude or utc_offset_seconds is missing or out of range."
            );

    /// <summary>Unix times are in UTC, whatever the reply's offset.</summary>
    public int[] QuartersOf(List<string> times, FileScope scope)
    {
        var stamps = times.ConvertAll(time => StampText.DateIn(time) ?? default);
        var order = scope.Options.DateOrder
            ?? stamps.Select(stamp => stamp.Proof).FirstOrDefault(proof => proof is not null);
        if (order is null && stamps.FindIndex(stamp => stamp.IsAmbiguous) is >= 0 and var open)
        {
            throw scope.Refusal(
                "ambiguous-date",
                $"{Wording.Quote(times[open])} could have the day or the month first. "
                    + "Give 'dateOrder' as dayFirst or monthFirst."
            );
        }

        int QuarterOf(Stamp stamp, int index) =>
            stamp.ToLocal(order ?? DateOrder.DayFirst)?.WithOffset(stamp.Offset ?? Offset).ToInstant() is { } instant
            && instant.ToUnixTimeSeconds() % 900 == 0
                ? SeriesPoint.QuarterOf(instant)
                : throw scope.Refusal("bad-cell", $"{Wording.Quote(times[index])} is not a time on a quarter-hour.");
        return [.. stamps.Select(QuarterOf)];
    }

    private static string Degrees(double angle, char positive, char negative) =>
        Math.Abs(angle).ToString("0.00", CultureInfo.InvariantCulture).Replace('.', angle < 0 ? negative : positive);
}

/// <summary>Variables that share their times, such as the hourly ones.</summary>
internal sealed record OpenMeteoBlock(List<string> Times, List<OpenMeteoVariable> Variables);

/// <param name="Unit">Empty if the reply gives none.</param>
/// <param name="Cells">One for each time, as written.</param>
internal sealed record OpenMeteoVariable(string Name, string Unit, List<string> Cells);
