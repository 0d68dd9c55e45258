using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Infrastructure.Import.Labels;

/// <summary>A unit of weather: value × Factor + Shift is in the kind's own unit.</summary>
/// <param name="IsEnergy">Per interval, so that the factor is that of an hour.</param>
internal sealed record WeatherUnit(
    SeriesKind Kind,
    string Name,
    Phrases Spellings,
    double Factor = 1,
    double Shift = 0,
    bool IsEnergy = false
)
{
    private static readonly WeatherUnit[] All =
    [
        new(SeriesKind.WindSpeed, "m/s", new("m s,ms,mps,m per s")),
        new(SeriesKind.WindSpeed, "km/h", new("km h,kmh,kph,km per h"), 1 / 3.6),
        new(SeriesKind.WindSpeed, "mph", new("mph,mp h"), 0.44704),
        new(SeriesKind.WindSpeed, "knots", new("kn,kt,kts,knots"), 1852 / 3600.0),
        new(SeriesKind.Irradiance, "W/m²", new("w m 2,wm 2,w m")),
        new(SeriesKind.Irradiance, "kW/m²", new("kw m 2"), 1000),
        new(SeriesKind.Irradiance, "Wh/m² per interval", new("wh m 2"), IsEnergy: true),
        new(SeriesKind.Irradiance, "kWh/m² per interval", new("kwh m 2"), 1000, IsEnergy: true),
        new(SeriesKind.Irradiance, "J/m² per interval", new("j m 2"), 1 / 3600.0, IsEnergy: true),
        new(SeriesKind.Irradiance, "kJ/m² per interval", new("kj m 2"), 1 / 3.6, IsEnergy: true),
        new(SeriesKind.Irradiance, "MJ/m² per interval", new("mj m 2"), 1e6 / 3600, IsEnergy: true),
        new(SeriesKind.Irradiance, "J/cm² per interval", new("j cm 2"), 1e4 / 3600, IsEnergy: true),
        new(SeriesKind.Temperature, "°C", new("deg c,degc,c,celsius")),
        new(SeriesKind.Temperature, "°F", new("deg f,degf,f,fahrenheit"), 5 / 9.0, -160 / 9.0),
        new(SeriesKind.Temperature, "K", new("k,kelvin"), Shift: -273.15),
    ];

    /// <summary>The unit that a whole text names.</summary>
    public static WeatherUnit? Named(string text) =>
        new Words(text) is var words ? All.FirstOrDefault(unit => words.Is(unit.Spellings)) : null;

    public static WeatherUnit? Take(Words words, SeriesKind kind) =>
        All.FirstOrDefault(unit => unit.Kind == kind && words.Take(unit.Spellings));

    public double Convert(double value, int minutes) => (value * Factor * (IsEnergy ? 60.0 / minutes : 1)) + Shift;
}
