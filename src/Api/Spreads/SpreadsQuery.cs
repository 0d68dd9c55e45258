using Microsoft.AspNetCore.Mvc;
using SpreadDesk.Api.Batteries;
using SpreadDesk.Api.Documentation;
using SpreadDesk.Api.Http;
using SpreadDesk.Api.Jobs;
using SpreadDesk.Api.Models;
using SpreadDesk.Api.Schedules;
using SpreadDesk.Domain.Scheduling;
using SpreadDesk.Infrastructure.Storage;

namespace SpreadDesk.Api.Spreads;

/// <summary>The parameters of both spread routes.</summary>
internal sealed record SpreadsQuery(
    [Doc("ensemble (the default) or paper.", "paper")] string? Model,
    [Doc($"{ModelRequest.WithoutDoc} Separate them with commas.", "wind,solar")] string? Without,
    [Doc($"{ModelRequest.FamiliesDoc} Separate them with commas.", "st5")] string? Families,
    [Doc(ModelRequest.WindowDoc, 1534)] int? WindowDays,
    [Doc(ModelRequest.RefitDoc, 1)] int? RefitEveryDays,
    [Doc(ModelRequest.RespecifyDoc, 91)] int? RespecifyEveryDays,
    [Doc(StrategyRequest.ResolutionDoc, "hour")] string? Resolution,
    [Doc("Adds payoffs, for a battery with this round-trip efficiency.", 0.92)] string? Efficiency,
    [Doc(
        "Adds payoffs, for this share of each MWh bought being stored. "
            + "With dischargeEfficiency, it replaces efficiency.",
        0.95
    )]
        string? ChargeEfficiency,
    [Doc("Adds payoffs, for this share of each MWh stored being sold.", 0.95)] string? DischargeEfficiency,
    [Doc("Adds payoffs, at this cost for each MWh stored.", 5.0)] string? CostPerMwh,
    [Doc("Adds payoffs, for this saved battery.", "north-2h")] string? Battery,
    [Doc($"Adds payoffs. {StrategyRequest.SettlementDoc}", "cash")] string? Settlement,
    [Doc($"Adds payoffs. {StrategyRequest.ConfidenceDoc}", 0.95)] string? Confidence,
    [FromHeader][Doc(AsyncPreference.Doc, AsyncPreference.Token)] string? Prefer
)
{
    public bool AsksForPayoffs() =>
        (Efficiency ?? ChargeEfficiency ?? DischargeEfficiency ?? CostPerMwh ?? Battery ?? Settlement ?? Confidence)
            is not null;

    public ModelRequest ToModel() =>
        new ModelRequest
        {
            Name = Model,
            Without = Without?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries),
            Families = Families?.Split(',', StringSplitOptions.TrimEntries),
            WindowDays = WindowDays,
            RefitEveryDays = RefitEveryDays,
            RespecifyEveryDays = RespecifyEveryDays,
        }.FilledToForecast("spreads");

    public async Task<Strategy> ToStrategyAsync(BatteryStore batteries, CancellationToken cancellation)
    {
        var battery = new BatteryRequest
        {
            Name = Battery,
            Efficiency = Input.OptionalNumber("efficiency", Efficiency),
            ChargeEfficiency = Input.OptionalNumber("chargeEfficiency", ChargeEfficiency),
            DischargeEfficiency = Input.OptionalNumber("dischargeEfficiency", DischargeEfficiency),
            CostPerMwh = Input.OptionalNumber("costPerMwh", CostPerMwh),
        };
        var request = new StrategyRequest
        {
            Battery = (await battery.WithSavedAsync("battery.", batteries, cancellation)).Filled("") with
            {
                Name = null,
            },
            Confidence = Input.OptionalNumber("confidence", Confidence),
            Settlement = Settlement,
            Resolution = Resolution,
        };
        return (await StrategyRequest.FillAsync(request, "", batteries, cancellation)).ToStrategy();
    }
}
