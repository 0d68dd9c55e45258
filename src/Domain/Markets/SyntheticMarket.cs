using NodaTime;

namespace SpreadDesk.Domain.Markets;

/// <summary>
/// Generates a plausible market: a solar trough at midday, windy spells, and negative prices when both meet a quiet
/// day. A day depends only on the seed and its date, so a history can be extended later without changing.
/// </summary>
internal sealed class SyntheticMarket(int seed = 1)
{
    /// <summary>The auction has traded quarter-hours since this day, and so does this market.</summary>
    public static readonly LocalDate FirstQuarterHourDay = new(2025, 10, 1);

    private enum Noise
    {
        Wind,
        Cloud,
        Load,
        Gas,
        PriceLevel,
        PriceShape,
        PriceSlot,
    }

    public static Market Market { get; } = Market.Create("DEMO", "Europe/Berlin", "DE") with { IsSynthetic = true };

    /// <summary>Hourly load, wind, solar and gas.</summary>
    public IEnumerable<SeriesValues> Drivers(DateInterval dates) =>
        [
            Generate(Series.Load, dates, _ => Resolution.Hour, (day, slot) => Math.Round(Load(day, slot))),
            Generate(Series.Wind, dates, _ => Resolution.Hour, (_, slot) => Math.Round(Wind(slot))),
            Generate(Series.Solar, dates, _ => Resolution.Hour, (_, slot) => Math.Round(Solar(slot))),
            Generate(Series.Gas, dates, _ => Resolution.Hour, (day, _) => Math.Round(Gas(day), 2)),
        ];

    public SeriesValues Prices(DateInterval dates) =>
        Generate(
            Series.Price,
            dates,
            date => date < FirstQuarterHourDay ? Resolution.Hour : Resolution.QuarterHour,
            (day, slot) => Math.Round(Price(day, slot), 2)
        );

    private static SeriesValues Generate(
        Series series,
        DateInterval dates,
        Func<LocalDate, Resolution> resolution,
        Func<DeliveryDay, Slot, double> value
    ) =>
        new(
            series,
            [
                .. dates
                    .Select(Market.Day)
                    .SelectMany(day =>
                        day.Slots(resolution(day.Date))
                            .Select(slot => new SeriesPoint(slot.Start.ToInstant(), slot.Minutes, value(day, slot)))
                    ),
            ]
        );

    private static double ClockHour(Slot slot) => slot.Start.Hour + ((slot.Start.Minute + (slot.Minutes / 2.0)) / 60);

    private static double UnixHour(Slot slot) =>
        (slot.Start.ToInstant().ToUnixTimeSeconds() / 3600.0) + (slot.Hours / 2);

    /// <summary>1 at midsummer and −1 at midwinter.</summary>
    private static double Summer(Slot slot) => Math.Cos(2 * Math.PI * (slot.Start.DayOfYear - 172) / 365.25);

    private static double Bump(double x, double centre, double width) => Math.Exp(-Math.Pow((x - centre) / width, 2));

    private double Load(DeliveryDay day, Slot slot)
    {
        var hour = ClockHour(slot);
        var activity = Bump(hour, 9, 2.8) + (0.75 * Bump(hour, 13.5, 3)) + (1.1 * Bump(hour, 19, 3));
        return (
                (day.IsOffDay ? 39_000 + (12_000 * activity) : 43_000 + (20_000 * activity))
                * (1 - (0.08 * Summer(slot)))
            ) + (1_200 * Smooth(Noise.Load, UnixHour(slot) / 30));
    }

    private double Wind(Slot slot) =>
        48_000
        / (
            1
            + Math.Exp(
                1.2
                    + (0.5 * Summer(slot))
                    - (1.1 * Smooth(Noise.Wind, UnixHour(slot) / 40))
                    - (0.25 * Smooth(Noise.Wind, UnixHour(slot) / 7))
            )
        );

    private double Solar(Slot slot)
    {
        var fromNoon = Math.Abs((UnixHour(slot) % 24) - 11.3) / (6.1 + (2.1 * Summer(slot)));
        var clear = 1 / (1 + Math.Exp(-0.8 - Smooth(Noise.Cloud, UnixHour(slot) / 26)));
        return fromNoon >= 1
            ? 0
            : (37_000 + (19_000 * Summer(slot))) * clear * Math.Pow(Math.Cos(fromNoon * Math.PI / 2), 2);
    }

    private double Gas(DeliveryDay day) =>
        35 * Math.Exp(0.15 * Smooth(Noise.Gas, day.Start.ToUnixTimeSeconds() / (86_400.0 * 90)));

    /// <summary>
    /// A merit order on the residual load: steep under scarcity and under surplus, where it is also least certain.
    /// </summary>
    private double Price(DeliveryDay day, Slot slot)
    {
        var residualGw =
            ((Load(day, slot) - Wind(slot) - Solar(slot)) / 1000)
            + (1.5 * Smooth(Noise.PriceShape, UnixHour(slot) / 4));
        var scarcity = Math.Max(residualGw - 52, 0);
        var surplus = Math.Max(12 - residualGw, 0);
        var merit = (Gas(day) * 0.075 * (residualGw - 5)) + (0.25 * scarcity * scarcity) - (0.06 * surplus * surplus);
        var jitter =
            Gaussian(Noise.PriceSlot, SeriesPoint.QuarterOf(slot.Start.ToInstant()))
            * (2.5 + (0.4 * (scarcity + surplus)));
        return merit + (6 * Smooth(Noise.PriceLevel, UnixHour(slot) / 50)) + jitter;
    }

    /// <summary>Standard normal at every x, and unrelated to itself two units away.</summary>
    private double Smooth(Noise noise, double x)
    {
        var knot = (long)Math.Floor(x);
        var (sin, cos) = Math.SinCos((x - knot) * Math.PI / 2);
        return (cos * Gaussian(noise, knot)) + (sin * Gaussian(noise, knot + 1));
    }

    private double Gaussian(Noise noise, long index)
    {
        var bits = new Fingerprint(new UInt128((ulong)seed, (ulong)noise)).With(index).Value;
        return MathNet.Numerics.Distributions.Normal.InvCDF(0, 1, ((uint)bits + 0.5) / (uint.MaxValue + 1.0));
    }
}
