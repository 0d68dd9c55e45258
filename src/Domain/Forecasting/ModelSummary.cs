using NodaTime;

namespace SpreadDesk.Domain.Forecasting;

/// <summary>What a forecast was made from.</summary>
/// <param name="Window">The first and last day learnt from; null for a model that learns nothing.</param>
/// <param name="DaysUsed">The days of the window that were complete enough to learn from.</param>
/// <param name="FitId">
/// Identifies the fit: it changes with the history and settings, and not with the day's own forecasts.
/// </param>
/// <param name="Fallbacks">How many of the day's spreads come from a simpler model than intended.</param>
internal sealed record ModelSummary(
    string Name,
    DateInterval? Window,
    int DaysUsed,
    IReadOnlyList<string> Drivers,
    string? FitId,
    int Fallbacks
)
{
    /// <summary>Each series that the forecast used or lacked, in its own market and then in the neighbours.</summary>
    public IReadOnlyList<InputUse> Inputs { get; init; } = [];

    public IReadOnlyList<SourceEffect> Effects { get; init; } = [];
}
