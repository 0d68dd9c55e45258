using System.Globalization;
using System.Text.Json.Nodes;
using NodaTime;
using NodaTime.Text;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Infrastructure.Sources.Weather;

/// <summary>
/// Chooses, for each hour, the newest of Open-Meteo's archived forecasts that was out before its day's gate closed.
/// </summary>
internal static class PreviousRuns
{
    /// <summary>From a run's start to its publication: usually 4 to 6 hours, and two more as a margin.</summary>
    private static readonly Duration PublicationDelay = Duration.FromHours(8);

    private static readonly LocalDateTimePattern StampPattern = LocalDateTimePattern.CreateWithInvariantCulture(
        "uuuu-MM-dd'T'HH:mm"
    );

    /// <summary>
    /// The N of <c>previous_dayN</c>, whose run started no later than N × 24 h before the stamp: the least N with
    /// stamp − N × 24 h + delay ≤ gate closure.
    /// </summary>
    public static int DaysBack(Instant stamp, Instant gateClosure) =>
        Math.Max(1, (int)Math.Ceiling((stamp + PublicationDelay - gateClosure).TotalDays));

    /// <summary>Every N that some hour of the days needs, ascending.</summary>
    public static int[] DaysBack(IEnumerable<DeliveryDay> days)
    {
        int[] ends =
        [
            .. days.SelectMany(day =>
                new[] { DaysBack(day.Start, day.GateClosure), DaysBack(day.End, day.GateClosure) }
            ),
        ];
        return [.. Enumerable.Range(ends.Min(), ends.Max() - ends.Min() + 1)];
    }

    public static string NameOf(string variable, int daysBack) =>
        string.Create(CultureInfo.InvariantCulture, $"{variable}_previous_day{daysBack}");

    /// <summary>
    /// Rewrites a reply in the form of a plain forecast. Where the right run has no value, an older one stands in.
    /// </summary>
    /// <exception cref="FormatException">The reply is not what was asked for.</exception>
    public static string KnownAtTheGate(JsonObject reply, Market market, IEnumerable<SeriesKind> kinds, int[] daysBack)
    {
        if (
            reply["hourly"] is not JsonObject hourly
            || hourly["time"] is not JsonArray times
            || reply["hourly_units"] is not JsonObject units
        )
        {
            throw new FormatException("It has no hourly values.");
        }

        if ((double?)reply["utc_offset_seconds"] != 0)
        {
            throw new FormatException("Its times are not in GMT.");
        }

        Instant[] stamps = [.. times.Select(time => StampPattern.Parse((string?)time ?? "").Value.InUtc().ToInstant())];
        var gates = new Dictionary<LocalDate, Instant>();
        var (chosen, chosenUnits) = (
            new JsonObject { ["time"] = times.DeepClone() },
            new JsonObject { ["time"] = "iso8601" }
        );
        foreach (var kind in kinds)
        {
            var variable = OpenMeteo.VariableOf(kind);
            var runs = daysBack.ToDictionary(
                days => days,
                days =>
                    hourly[NameOf(variable, days)] is JsonArray values && values.Count == stamps.Length
                        ? values
                        : throw new FormatException(
                            $"It has no {NameOf(variable, days)} for each of its {stamps.Length} times."
                        )
            );

            // Radiation is the mean of the hour before its stamp, so the one stamped at midnight is the day before's.
            var lag = Duration.FromHours(kind == SeriesKind.Irradiance ? 1 : 0);
            chosen[variable] = new JsonArray([
                .. stamps.Select(
                    (stamp, hour) =>
                    {
                        var least = DaysBack(stamp, GateOf(market.DateOf(stamp - lag)));
                        return daysBack
                            .Where(days => days >= least)
                            .Select(days => runs[days][hour])
                            .FirstOrDefault(value => value is not null)
                            ?.DeepClone();
                    }
                ),
            ]);

            // A run that has no values at all states its unit as "undefined".
            chosenUnits[variable] = daysBack
                .Select(days => (string?)units[NameOf(variable, days)])
                .OrderBy(unit => unit is null or "undefined")
                .First();
        }

        (reply["hourly"], reply["hourly_units"]) = (chosen, chosenUnits);
        return reply.ToJsonString();

        Instant GateOf(LocalDate date) =>
            gates.TryGetValue(date, out var gate) ? gate : gates[date] = market.Day(date).GateClosure;
    }
}
