using SpreadDesk.Domain.Fitting;

namespace SpreadDesk.Domain.Forecasting.Paper;

/// <summary>Why a spread has a normal of constant width instead of the model intended.</summary>
internal enum Fallback : byte
{
    None,
    NoVariation,
    FitFailed,
}

/// <summary>One spread's coefficients, on its specification's scale.</summary>
internal sealed record SpreadFit(Gamlss Model, RangeSeen Range, bool Converged, int Iterations, Fallback Fallback)
{
    /// <summary>Rounds to the precision that is stored, so that a fresh fit and one read back are the same.</summary>
    public static SpreadFit Of(GamlssFit fit, Design design, Fallback fallback)
    {
        static double[] Rounded(double[] values) => Array.ConvertAll(values, value => (double)(float)value);
        var (lows, highs) = RangeSeen.Of(design);
        var model = fit.Model with { Coefficients = Rounded(fit.Model.Coefficients) };
        return new(model, new RangeSeen(Rounded(lows), Rounded(highs)), fit.Converged, fit.Iterations, fallback);
    }

    public static SpreadFit Read(BinaryReader reader)
    {
        double[] Singles() => reader.ReadList(() => (double)reader.ReadSingle());
        var name = reader.ReadString();
        var terms = reader.ReadList(() => new Term((Parameter)reader.ReadByte(), reader.ReadByte()));
        var model = new Gamlss(PaperSettings.Known.First(family => family.Name == name), terms, Singles());
        return new(
            model,
            new RangeSeen(Singles(), Singles()),
            reader.ReadBoolean(),
            reader.ReadInt16(),
            (Fallback)reader.ReadByte()
        );
    }

    /// <summary>
    /// The width and the shape are not extrapolated: their links would turn a new record into an absurd density.
    /// </summary>
    public DayParameters At(double[] row) => Model.At(Range.WithinReach(row), Range.Within(row));

    public void Write(BinaryWriter writer)
    {
        writer.Write(Model.Family.Name);
        writer.WriteList(Model.Terms, term => writer.Write([(byte)term.Parameter, (byte)term.Column]));
        foreach (var values in new[] { Model.Coefficients, Range.Lows, Range.Highs })
        {
            writer.WriteList(values, value => writer.Write((float)value));
        }

        writer.Write(Converged);
        writer.Write((short)Iterations);
        writer.Write((byte)Fallback);
    }
}

/// <summary>Every spread's coefficients from one window, in the order of <see cref="ClockHistory.Pairs"/>.</summary>
internal sealed record DailyFit(SpreadFit[] Spreads) : IStorableFit<DailyFit>
{
    public static string Kind => "paper-fit";

    public static DailyFit Read(BinaryReader reader) => new(reader.ReadList(() => SpreadFit.Read(reader)));

    public void Write(BinaryWriter writer) => writer.WriteList(Spreads, spread => spread.Write(writer));
}
