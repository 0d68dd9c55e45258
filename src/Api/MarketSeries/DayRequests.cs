using System.Text.Json;
using System.Text.Json.Serialization;
using SpreadDesk.Api.Documentation;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Api.MarketSeries;

[Request(
    """
        {"load":[42100,40300,39600,39900,41200,45000,52400,58100,61000,62200,63000,63600,
                 62900,61400,59800,58700,58200,59000,59300,58100,55600,53500,50200,45900],
         "wind":[9800,9500,9100,8800,8400,8100,7400,6500,6100,6400,7000,7600,
                 8200,8700,9100,9400,9600,9700,9500,9300,9600,10400,11100,11400],
         "solar":[0,0,0,0,30,900,4700,12400,22300,31500,38200,42100,
                  43500,42700,40000,35300,28400,19700,10800,4100,800,10,0,0],
         "gas":31.2}
        """
)]
internal sealed record ForecastsRequest(
    [Doc($"The load {ForecastsRequest.Values}", new[] { 42100, 40300, 39600 })] double?[]? Load,
    [Doc($"The wind output {ForecastsRequest.Values}", new[] { 9800, 9500, 9100 })] double?[]? Wind,
    [Doc($"The solar output {ForecastsRequest.Values}", new[] { 0, 0, 30 })] double?[]? Solar,
    [Doc("The day's gas price, in the unit of the market's history.", 31.2)] double? Gas,
    [Doc("The day's coal price, in the unit of the market's history.", 104.0)] double? Coal,
    [Doc($"In place of wind: the onshore output {ForecastsRequest.Values}", new[] { 7300, 7100, 6800 })]
        double?[]? WindOnshore,
    [Doc($"In place of wind: the offshore output {ForecastsRequest.Values}", new[] { 2500, 2400, 2300 })]
        double?[]? WindOffshore,
    [Doc($"The wind speed near hub height in m/s, {ForecastsRequest.Weather}", new[] { 7.4, 7.1, 6.8 })]
        double?[]? WindSpeed,
    [Doc($"The mean irradiance over the slot in W/m², {ForecastsRequest.Weather}", new[] { 0, 0, 12 })]
        double?[]? Irradiance,
    [Doc($"The air temperature in °C, {ForecastsRequest.Weather}", new[] { 14.2, 13.6, 13.1 })] double?[]? Temperature
)
{
    private const string Values =
        "forecast in MW, one value for each hour or quarter-hour of the day. A null stores nothing for its slot.";

    private const string Weather =
        "one value for each hour or quarter-hour. For a site, add its name to the field's, after a dot.";

    /// <summary>The fields with a dot in their name: weather at a site, and custom series.</summary>
    [JsonExtensionData]
    public Dictionary<string, JsonElement> Named { get; set; } = [];

    public SeriesValues[] ToValues(DeliveryDay day)
    {
        if (Wind is not null && (WindOnshore ?? WindOffshore) is not null)
        {
            throw RefusalException.InvalidField(
                "wind",
                "is the sum of 'windOnshore' and 'windOffshore'. Give the total or the parts, not both."
            );
        }

        (Series Series, double?[]? Values)[] fields =
        [
            (Series.Load, Load),
            (Series.Wind, Wind),
            (Series.WindOnshore, WindOnshore),
            (Series.WindOffshore, WindOffshore),
            (Series.Solar, Solar),
            (Series.Gas, AllDay(Gas)),
            (Series.Coal, AllDay(Coal)),
            (Series.WindSpeed, WindSpeed),
            (Series.Irradiance, Irradiance),
            (Series.Temperature, Temperature),
            .. Named.Select(field => (SeriesOf(field.Key), ValuesOf(field.Value))),
        ];
        SeriesValues[] given =
        [
            .. fields.SelectMany(field =>
                field.Values is null ? [] : new[] { DayValues.Of(day, field.Series, field.Series.Name(), field.Values) }
            ),
        ];
        return given.Length > 0
            ? given
            : throw RefusalException.InvalidField(
                "load",
                "is missing, as are 'wind', 'solar', 'gas', 'coal', weather and custom series. Give at least one."
            );

        double?[]? AllDay(double? price) => price is null ? null : [.. Enumerable.Repeat(price, day.HourCount)];

        double?[]? ValuesOf(JsonElement json) =>
            json.ValueKind == JsonValueKind.Number ? AllDay(json.GetDouble()) : json.Deserialize<double?[]>();
    }

    private static Series SeriesOf(string field) =>
        Series.Named(field)
        ?? throw new RefusalException(
            RefusalKind.Invalid,
            "unknown-field",
            $"There is no field {Wording.Quote(field)}. Those with a dot are windSpeed.SITE, irradiance.SITE, "
                + "temperature.SITE and custom.NAME, where a SITE or NAME has 1 to 40 letters, digits, '-' or '_'."
        );
}

[Request($$"""{"prices":{{Examples.HourlyPrices}}}""")]
internal sealed record PricesRequest(
    [Doc(
        "The auction's prices per MWh, one for each hour or quarter-hour of the day.",
        ExampleJson = Examples.HourlyPrices
    )]
        double[]? Prices
)
{
    public SeriesValues[] ToValues(DeliveryDay day) =>
        Prices is null
            ? throw RefusalException.InvalidField(
                "prices",
                "is required: give one price for each hour or quarter-hour of the day."
            )
            : [DayValues.Of(day, Series.Price, "prices", [.. Prices.Cast<double?>()])];
}

internal static class DayValues
{
    public static SeriesValues Of(DeliveryDay day, Series series, string field, double?[] values)
    {
        var slots = day.Slots(day.ResolutionOf(field, values.Length));
        var points = new List<SeriesPoint>();
        for (var slot = 0; slot < values.Length; slot++)
        {
            if (values[slot] is { } value)
            {
                points.Add(
                    SeriesPoint.IsStorable(value)
                        ? new SeriesPoint(slots[slot].Start.ToInstant(), slots[slot].Minutes, value)
                        : throw RefusalException.InvalidField(
                            series.IsFuel() ? field : $"{field}[{slot}]",
                            $"must lie within ±{SeriesPoint.LargestValue.Text()}; it is {value.Text("G")}."
                        )
                );
            }
        }

        return points.Count > 0
            ? new SeriesValues(series, points)
            : throw RefusalException.InvalidField(field, "holds only nulls. Give its values, or leave it out.");
    }
}
