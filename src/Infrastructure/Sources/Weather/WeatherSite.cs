using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Infrastructure.Sources.Weather;

/// <summary>A place whose weather is fetched. The names of the fields are stored.</summary>
/// <param name="Name">The suffix of its series, as in <c>windSpeed.north-sea</c>.</param>
/// <param name="Latitude">In degrees north.</param>
/// <param name="Longitude">In degrees east.</param>
/// <param name="Offshore">At sea, where only the wind matters.</param>
internal sealed record WeatherSite(string Name, double Latitude, double Longitude, bool Offshore = false)
{
    public const int MaxForAMarket = 20;

    public Series[] Series() =>
        [
            .. OpenMeteo
                .Kinds.Where(kind => !Offshore || kind == SeriesKind.WindSpeed)
                .Select(kind => Domain.Markets.Series.Of(kind, Name)),
        ];
}
