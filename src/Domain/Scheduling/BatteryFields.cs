namespace SpreadDesk.Domain.Scheduling;

/// <summary>
/// What a request called a battery and its settings. A shorthand, such as <c>efficiency</c>, takes the place of those
/// that it set.
/// </summary>
/// <param name="Prefix">
/// Leads to the battery's fields, such as <c>strategies[0].battery.</c>; empty when the battery is the whole request.
/// </param>
internal sealed record BatteryFields(string Prefix = "battery.")
{
    public string ChargePower { get; init; } = "chargePowerMw";

    public string DischargePower { get; init; } = "dischargePowerMw";

    public string DischargeEfficiency { get; init; } = "dischargeEfficiency";
}
