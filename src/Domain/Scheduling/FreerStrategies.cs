namespace SpreadDesk.Domain.Scheduling;

/// <summary>The strategies that a schedule or bid is compared with, to price its limits and reserves.</summary>
internal static class FreerStrategies
{
    /// <returns>Null when the battery has none.</returns>
    public static Strategy? WithoutLimits(this Strategy strategy) =>
        strategy.Battery.Settings.Limits.Count > 0
            ? strategy with
            {
                Battery = strategy.Battery.With(settings => settings with { Limits = [] }),
            }
            : null;

    /// <returns>Null when the battery has none.</returns>
    public static Strategy? WithoutReserves(this Strategy strategy) =>
        strategy.Battery.Settings.Reserves.Count > 0
            ? strategy with
            {
                Battery = strategy.Battery.With(settings => settings with { Reserves = [] }),
            }
            : null;
}
