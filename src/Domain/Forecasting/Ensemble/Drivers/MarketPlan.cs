using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Drivers;

/// <summary>Where a day's load, wind or solar comes from.</summary>
internal enum PowerOrigin
{
    /// <summary>The stored forecast.</summary>
    Stored,

    /// <summary>A regression of the stored history on the weather.</summary>
    Estimated,

    /// <summary>The weather itself, in no unit of power, since there is no history to regress on.</summary>
    WeatherIndex,
}

/// <param name="Sites">Null only when the origin is <see cref="PowerOrigin.Stored"/>.</param>
/// <param name="HasRegression">The history has enough days with both the series and the weather.</param>
internal sealed record PowerPlan(Series Series, PowerOrigin Origin, WeatherSites? Sites, bool HasRegression);

/// <summary>What a forecast takes from one market.</summary>
/// <param name="UsesLastPrices">A neighbour's prices of the day before.</param>
internal sealed record MarketPlan(string Market, PowerPlan[] Power, Series[] Custom, bool UsesLastPrices)
{
    public bool IsEmpty => Power.Length == 0 && Custom.Length == 0 && !UsesLastPrices;

    public override string ToString() =>
        $"({string.Join<PowerPlan>(',', Power)};{string.Join<Series>(',', Custom)};{UsesLastPrices})";
}
