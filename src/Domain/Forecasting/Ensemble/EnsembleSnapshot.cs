namespace SpreadDesk.Domain.Forecasting.Ensemble;

/// <summary>
/// What cannot quickly be worked out again from the history: the learnt numbers, and each past day's point forecast.
/// </summary>
internal sealed record EnsembleSnapshot(byte[][] State, PointForecast[] Points) : IStorableFit<EnsembleSnapshot>
{
    public static string Kind => "ensemble-fit";

    public static byte[] BytesOf(Array numbers)
    {
        var bytes = new byte[Buffer.ByteLength(numbers)];
        Buffer.BlockCopy(numbers, 0, bytes, 0, bytes.Length);
        return bytes;
    }

    public static EnsembleSnapshot Read(BinaryReader reader) =>
        new(
            [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => reader.ReadBytes(reader.ReadInt32()))],
            [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => PointForecast.Read(reader))]
        );

    public void Write(BinaryWriter writer)
    {
        writer.Write(State.Length);
        foreach (var bytes in State)
        {
            writer.Write(bytes.Length);
            writer.Write(bytes);
        }

        writer.Write(Points.Length);
        Array.ForEach(Points, point => point.Write(writer));
    }
}
