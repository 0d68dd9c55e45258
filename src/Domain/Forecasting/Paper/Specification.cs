using SpreadDesk.Domain.Fitting;

namespace SpreadDesk.Domain.Forecasting.Paper;

/// <summary>What is settled about one spread until it is next respecified.</summary>
/// <param name="Fit">Names the family and the drivers, and is where each refit starts.</param>
/// <param name="Candidates">Best first; empty when there was no choice.</param>
/// <param name="Ranks">See <see cref="Copula"/>.</param>
internal sealed record SpreadSpecification(Scaling Scaling, SpreadFit Fit, FamilyScore[] Candidates, byte[] Ranks)
{
    public static SpreadSpecification Read(BinaryReader reader) =>
        new(
            new Scaling(reader.ReadList(reader.ReadDouble), reader.ReadList(reader.ReadDouble)),
            SpreadFit.Read(reader),
            reader.ReadList(() =>
                new FamilyScore(
                    reader.ReadString(),
                    reader.ReadDouble() is var loss && double.IsNaN(loss) ? null : loss
                )
            ),
            reader.ReadList(reader.ReadByte)
        );

    public void Write(BinaryWriter writer)
    {
        writer.WriteList(Scaling.Centres, writer.Write);
        writer.WriteList(Scaling.Units, writer.Write);
        Fit.Write(writer);
        writer.WriteList(Candidates, candidate =>
        {
            writer.Write(candidate.Family);
            writer.Write(candidate.Pinball ?? double.NaN);
        });
        writer.WriteList(Ranks, writer.Write);
    }
}

/// <param name="Spreads">In the order of <see cref="ClockHistory.Pairs"/>.</param>
/// <param name="PriceRanks">For each clock hour, the <see cref="Copula"/>'s ranks of its price.</param>
internal sealed record Specification(SpreadSpecification[] Spreads, byte[][] PriceRanks) : IStorableFit<Specification>
{
    public static string Kind => "paper-specification";

    public static Specification Read(BinaryReader reader) =>
        new(
            reader.ReadList(() => SpreadSpecification.Read(reader)),
            reader.ReadList(() => reader.ReadList(reader.ReadByte))
        );

    public void Write(BinaryWriter writer)
    {
        writer.WriteList(Spreads, spread => spread.Write(writer));
        writer.WriteList(PriceRanks, ranks => writer.WriteList(ranks, writer.Write));
    }
}
