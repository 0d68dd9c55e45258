using SpreadDesk.Api.Batteries;
using SpreadDesk.Api.Documentation;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Trading;

namespace SpreadDesk.Api.Books;

[Request("""{"shifts":[{"from":"17:00","to":"20:00","by":25}]}""")]
internal sealed record ViewRequest(
    [Doc(
        "Your own mean curve, one value for each hour or quarter-hour. The scenarios are centred on it.",
        ExampleJson = Examples.HourlyPrices
    )]
        double[]? Prices,
    [Doc("Amounts added to the prices of some hours, on top of prices if that is given. They add up where they meet.")]
        ShiftRequest[]? Shifts
)
{
    private const int MostShifts = 100;
    private const double LargestAmount = 1_000_000;

    /// <returns>Null for a view that says nothing.</returns>
    /// <exception cref="RefusalException">A field is not valid.</exception>
    public PriceView? ToView() =>
        Shifts?.Length > MostShifts
            ? throw RefusalException.InvalidField("view.shifts", $"may hold {MostShifts}; it has {Shifts.Length}.")
        : Prices is null && Shifts is null or [] ? null
        : new PriceView(
            Prices?.Select((price, index) => Amount($"view.prices[{index}]", price)).ToArray(),
            [.. (Shifts ?? []).Select((shift, index) => ToShift($"view.shifts[{index}]", shift))]
        );

    private static PriceShift ToShift(string field, ShiftRequest shift)
    {
        var period = new PeriodRequest { From = shift.From, To = shift.To }.ToTimeRange(field);
        period.Check(field);
        return new PriceShift(period, Amount($"{field}.by", shift.By));
    }

    private static double Amount(string field, double? perMwh) =>
        perMwh is { } amount and >= -LargestAmount and <= LargestAmount
            ? amount
            : throw RefusalException.InvalidField(
                field,
                $"must be an amount per MWh within ±{LargestAmount.Text()}; it is {perMwh?.Text("G") ?? "missing"}."
            );
}

[Request("""{"from":"17:00","to":"20:00","by":25}""")]
internal sealed record ShiftRequest(
    [Doc("Its start: a time such as 17:00, or an instant.", "17:00")] string? From,
    [Doc("Its end, in the same form. A slot that overlaps the period moves whole.", "20:00")] string? To,
    [Doc("The amount added to each price, per MWh; negative lowers it.", 25.0)] double? By
);
