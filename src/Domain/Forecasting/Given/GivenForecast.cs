using System.Diagnostics.CodeAnalysis;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Forecasting.Given;

/// <summary>The price curves that the caller gave.</summary>
internal sealed class GivenForecast : ScenarioForecast
{
    /// <param name="curves">Each has one price for every slot.</param>
    [SetsRequiredMembers]
    public GivenForecast(IReadOnlyList<Slot> slots, IReadOnlyList<IReadOnlyList<double>> curves)
        : base(slots, PriceScenarios.FromCurves(curves))
    {
        Summary = new(GivenModel.Name, Window: null, DaysUsed: 0, Drivers: [], FitId: null, Fallbacks: 0);
        Warnings = curves.Count switch
        {
            1 =>
            [
                "One price curve is taken as certain, so the risk figures only repeat the expected payoff. "
                    + "Give scenarios to measure risk.",
            ],
            < TailResolution.FewestScenarios =>
            [
                $"With only {Scenarios.Count} scenarios the risk figures are coarse: "
                    + "the 5% quantile is the worst of them.",
            ],
            _ => [],
        };

        DependenceMethod =
            Scenarios.Count == 1
                ? "The trades' payoffs are summed on the one price curve given."
                : $"The trades' payoffs are summed in each of the {Scenarios.Count} price scenarios given, which keeps "
                    + "the dependence between them.";
    }
}
