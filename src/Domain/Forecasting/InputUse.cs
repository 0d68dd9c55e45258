using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Forecasting;

/// <summary>What a forecast did with one series of one market.</summary>
/// <param name="Series">Its name. A neighbour's <c>price</c> means its prices of the day before.</param>
internal sealed record InputUse(string Market, string Series, InputStatus Status)
{
    /// <summary>For a model that reads only its own market's load, wind, solar and fuels: those ever stored.</summary>
    public static InputUse[] OfOwnDrivers(ForecastInputs inputs, IEnumerable<Series> used) =>
        [
            .. MarketDay
                .Drivers.Intersect(inputs.Own.Stored.Select(series => series.Whole()))
                .Select(driver => new InputUse(
                    inputs.Day.Market.Id,
                    driver.Name(),
                    used.Contains(driver) ? InputStatus.Used
                        : inputs.Excluded.Excludes(driver) ? InputStatus.Excluded
                        : inputs.Today[driver].IsEmpty ? InputStatus.Missing
                        : InputStatus.Unused
                )),
        ];
}

internal enum InputStatus
{
    /// <summary>The day's values went into the forecast.</summary>
    Used,

    /// <summary>The day's values were missing or excluded, and were estimated from the weather.</summary>
    Estimated,

    /// <summary>Recent days have it, and this day has not all of it.</summary>
    Missing,

    /// <summary>The request asked to do without it.</summary>
    Excluded,

    /// <summary>A neighbour's values failed a check, and were left out.</summary>
    Suspect,

    /// <summary>The day has it, and the history has too little of it to learn from.</summary>
    Unused,
}

/// <summary>What the weather, one neighbour or one custom series did to the forecast of the mean price.</summary>
/// <param name="Source"><c>weather</c>, a neighbour's id or a custom series' name.</param>
/// <param name="PriceChange">
/// For each slot, the forecast less what it would be if the source were at its recent average.
/// </param>
internal sealed record SourceEffect(string Source, IReadOnlyList<double> PriceChange);
