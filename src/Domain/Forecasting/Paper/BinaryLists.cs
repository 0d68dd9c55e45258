namespace SpreadDesk.Domain.Forecasting.Paper;

/// <summary>A stored list is its length, then its items.</summary>
internal static class BinaryLists
{
    public static T[] ReadList<T>(this BinaryReader reader, Func<T> readItem) =>
        [.. Enumerable.Range(0, reader.Read7BitEncodedInt()).Select(_ => readItem())];

    public static void WriteList<T>(this BinaryWriter writer, T[] items, Action<T> writeItem)
    {
        writer.Write7BitEncodedInt(items.Length);
        Array.ForEach(items, writeItem);
    }
}
