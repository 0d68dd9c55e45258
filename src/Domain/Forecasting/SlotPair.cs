namespace SpreadDesk.Domain.Forecasting;

/// <summary>
/// Two slots of a day. Their spread is the earlier one's price minus the later one's, as in the paper.
/// </summary>
internal readonly record struct SlotPair
{
    public SlotPair(int earlier, int later)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(earlier);
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(later, earlier);
        Earlier = earlier;
        Later = later;
    }

    public int Earlier { get; }

    public int Later { get; }

    /// <summary>(0, 1), (0, 2) and so on: 276 pairs for 24 slots.</summary>
    public static SlotPair[] All(int slotCount) =>
        [
            .. Enumerable
                .Range(0, slotCount)
                .SelectMany(earlier =>
                    Enumerable.Range(earlier + 1, slotCount - earlier - 1).Select(later => new SlotPair(earlier, later))
                ),
        ];

    /// <summary>The pair's place in <see cref="All"/>.</summary>
    public int Index(int slotCount) => (Earlier * ((2 * slotCount) - Earlier - 1) / 2) + Later - Earlier - 1;

    public double Spread(ReadOnlySpan<double> curve) => curve[Earlier] - curve[Later];
}
