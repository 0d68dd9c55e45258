namespace SpreadDesk.Domain.Scheduling;

/// <summary>The values that a kind of setting may take.</summary>
internal sealed record FieldRange(double Lowest, double Highest, string Kind, string? Example = null)
{
    public static FieldRange Energy { get; } = new(0.001, 100_000, "an energy in MWh");

    public static FieldRange Power { get; } = new(0.001, 100_000, "a power in MW");

    public static FieldRange PowerOrZero { get; } = Power with { Lowest = 0 };

    public static FieldRange Efficiency { get; } = new(0.01, 1, "a fraction", "0.92");

    public static FieldRange Cost { get; } = new(0, 1_000_000, "a cost");

    public static FieldRange Charge { get; } = new(0, 1, "a fraction of capacity", "0.5");

    public static FieldRange Amount { get; } = new(-1e12, 1e12, "an amount of money");

    /// <exception cref="RefusalException">There is a value, and it is out of range or NaN.</exception>
    public void Check(string field, double? value)
    {
        if (value is { } given && !(given >= Lowest && given <= Highest))
        {
            var suchAs = Example is null ? "" : $", such as {Example}";
            throw RefusalException.InvalidField(
                field,
                $"must be {Kind} from {Lowest.Text()} to {Highest.Text()}{suchAs}; it is {given.Text("G")}."
            );
        }
    }
}
