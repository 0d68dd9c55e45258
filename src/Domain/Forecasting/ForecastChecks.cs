using NodaTime;
using SpreadDesk.Domain.Checks;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Forecasting;

/// <summary>What looks wrong in the inputs that a forecast rests on.</summary>
internal static class ForecastChecks
{
    /// <summary>A series that the model did without is left out, and so is every series if it learns nothing.</summary>
    /// <param name="knownBefore">For a backtest, the gate closure.</param>
    public static InputCheck[] Of(ModelSummary model, MarketData data, LocalDate date, Instant? knownBefore = null) =>
        model.Window is null
            ? []
            :
            [
                .. InputChecks
                    .BeforeAuction(data, date, knownBefore)
                    .Where(check =>
                        check.Series == Series.Price || model.Drivers.Contains(check.Series.Whole().Name())
                    ),
            ];

    /// <summary>For a reader who sees only the warnings.</summary>
    public static IEnumerable<string> Warnings(this IEnumerable<InputCheck> checks) =>
        checks.Select(check =>
            check.Severity == Severity.Stop
                ? $"This rests on a suspect input: {check.Detail}"
                : $"An input is worth a look: {check.Detail}"
        );
}
