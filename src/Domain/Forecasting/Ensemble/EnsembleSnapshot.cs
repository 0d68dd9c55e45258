using System.Runtime.InteropServices;
using SpreadDesk.Domain.Forecasting.Ensemble.Curves;

namespace SpreadDesk.Domain.Forecasting.Ensemble;

/// <summary>
/// What cannot quickly be worked out again from the history: the learnt numbers, and each past day's forecast.
/// </summary>
/// <param name="Days">For each day, hourly curves that single precision holds exactly.</param>
internal sealed record EnsembleSnapshot(byte[][] State, double[][][] Days) : IStorableFit<EnsembleSnapshot>
{
    public static string Kind => "ensemble-fit";

    /// <summary>A curve as it will be stored, so that a restored ensemble has the same bits.</summary>
    public static double[] Rounded(double[] curve) => Array.ConvertAll(curve, value => (double)(float)value);

    public static byte[] BytesOf(Array numbers)
    {
        var bytes = new byte[Buffer.ByteLength(numbers)];
        Buffer.BlockCopy(numbers, 0, bytes, 0, bytes.Length);
        return bytes;
    }

    public static EnsembleSnapshot Read(BinaryReader reader) =>
        new(
            [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => reader.ReadBytes(reader.ReadInt32()))],
            [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => ReadCurves(reader))]
        );

    public void Write(BinaryWriter writer)
    {
        writer.Write(State.Length);
        foreach (var bytes in State)
        {
            writer.Write(bytes.Length);
            writer.Write(bytes);
        }

        writer.Write(Days.Length);
        foreach (var curves in Days)
        {
            writer.Write((byte)curves.Length);
            foreach (var curve in curves)
            {
                writer.Write(MemoryMarshal.AsBytes(Array.ConvertAll(curve, value => (float)value).AsSpan()));
            }
        }
    }

    private static double[][] ReadCurves(BinaryReader reader) =>
        [.. Enumerable.Range(0, reader.ReadByte()).Select(_ => ClockDay.ByHour(_ => reader.ReadSingle()))];
}
