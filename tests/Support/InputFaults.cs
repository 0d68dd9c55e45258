using NodaTime;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Support;

/// <summary>A way in which one day's values get spoilt.</summary>
/// <param name="Spoil">Gives the stored values of some series, from the day and the day before.</param>
internal sealed record InputFault(
    string Name,
    Series Series,
    Func<MarketDay, MarketDay, (Series Series, double[] Values)[]> Spoil
)
{
    /// <summary>The day with the fault.</summary>
    public MarketDay On(MarketDay day, MarketDay yesterday)
    {
        var spoilt = Spoil(day, yesterday).ToDictionary(one => one.Series, one => one.Values);
        return new MarketDay(
            day.Day,
            day.Present.Select(series =>
                spoilt.TryGetValue(series, out var values)
                    ? (series, new DayCurve(values, day.Day.ResolutionOf("values", values.Length)))
                    : (series, day[series])
            )
        );
    }

    /// <summary>The data after a write with the fault.</summary>
    public MarketData On(MarketData data, LocalDate date)
    {
        var day = data.Day(date);
        var values = Spoil(day, data.Day(date.PlusDays(-1)))
            .Select(one => new SeriesValues(
                one.Series,
                [
                    .. day
                        .Day.Slots(day.Day.ResolutionOf("values", one.Values.Length))
                        .Zip(one.Values, (slot, value) => (Start: slot.Start.ToInstant(), slot.Minutes, Value: value))
                        .Where(slot => !double.IsNaN(slot.Value))
                        .Select(slot => new SeriesPoint(slot.Start, slot.Minutes, slot.Value)),
                ]
            ));
        return data.With(values, ZoneData.LoadedAt);
    }
}

internal static class InputFaults
{
    private static readonly Series Speed = Series.Parse("", "windSpeed.hamburg"),
        Sun = Series.Parse("", "irradiance.hamburg"),
        Air = Series.Parse("", "temperature.hamburg");

    public static IReadOnlyList<InputFault> All { get; } =
    [
        .. new[] { Series.Solar, Series.Wind, Series.Load }.SelectMany(series =>
            (InputFault[])
                [
                    Map(series, "in GW", value => value / 1000),
                    Map(series, "in kW", value => value * 1000),
                    Map(series, "in MWh per quarter-hour", value => value / 4),
                    Map(series, "all zero", _ => 0),
                    Map(series, "negative", value => -value),
                    Repeated(series),
                    Curve(series, "zero from noon", day =>
                        [.. day.Select((value, slot) => slot < day.Length / 2 ? value : 0)]
                    ),
                    Curve(series, "with one value 100-fold", day =>
                        [.. day.Select((value, slot) => slot == day.Length / 2 ? value * 100 : value)]
                    ),
                ]
        ),
        .. new[] { Series.Solar, Series.Load, Sun }.SelectMany(series =>
            (InputFault[])[Early(series, 2), Early(series, 1), Early(series, -1)]
        ),
        Swapped(Series.Solar, Series.Wind),
        Swapped(Series.Load, Series.Wind),
        Map(Series.Price, "in ct/kWh", value => value / 10),
        Map(Series.Price, "in ct/kWh, rounded", value => Math.Round(value / 10, 2)),
        Map(Series.Price, "in EUR/kWh", value => value / 1000),
        Map(Series.Price, "in cents", value => value * 100),
        Map(Series.Price, "all zero", _ => 0),
        Curve(Series.Price, "flat", day => [.. day.Select(_ => Math.Round(day.Average(), 2))]),
        Repeated(Series.Price),
        Map(Series.Gas, "in ct/kWh", value => value / 10),
        Map(Series.Gas, "zero", _ => 0),
        Map(Speed, "in km/h", value => value * 3.6),
        Map(Speed, "all zero", _ => 0),
        Repeated(Speed),
        Map(Sun, "in kW/m²", value => value / 1000),
        Map(Sun, "all zero", _ => 0),
        Map(Air, "in °F", value => (value * 1.8) + 32),
        Map(Air, "in kelvin", value => value + 273.15),
        Repeated(Air),
    ];

    private static InputFault Map(Series series, string name, Func<double, double> change) =>
        Curve(series, name, day => [.. day.Select(change)]);

    private static InputFault Curve(Series series, string name, Func<double[], double[]> change) =>
        new($"{series.Kind.Name} {name}", series, (day, _) => [(series, change(day[series].Stored.ToArray()))]);

    private static InputFault Repeated(Series series) =>
        new($"{series.Kind.Name} of yesterday", series, (_, yesterday) =>
            [(series, yesterday[series].Stored.ToArray())]
        );

    private static InputFault Early(Series series, int hours) =>
        Curve(series, $"{Math.Abs(hours)} h {(hours > 0 ? "early" : "late")}", day =>
            [.. day.Select((_, slot) => day[(slot + (hours * (day.Length / 23)) + day.Length) % day.Length])]
        );

    private static InputFault Swapped(Series a, Series b) =>
        new($"{a} and {b} swapped", a, (day, _) => [(a, day[b].Stored.ToArray()), (b, day[a].Stored.ToArray())]);
}
