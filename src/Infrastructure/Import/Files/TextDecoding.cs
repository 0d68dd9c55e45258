using System.Text;
using System.Text.Unicode;

namespace SpreadDesk.Infrastructure.Import.Files;

internal static class TextDecoding
{
    private static readonly Encoding Windows1252 = RegisterCodePages();

    /// <summary>
    /// Without a byte-order mark. Text that is not Unicode is taken as Windows-1252: digits are the same in every such
    /// code page.
    /// </summary>
    public static ArraySegment<byte> ToUtf8(ArraySegment<byte> content) =>
        content.AsSpan() switch
        {
            [0xEF, 0xBB, 0xBF, ..] => content[3..],
            [0xFF, 0xFE, 0, 0, ..] => Convert(Encoding.UTF32, content[4..]),
            [0xFF, 0xFE, ..] => Convert(Encoding.Unicode, content[2..]),
            [0xFE, 0xFF, ..] => Convert(Encoding.BigEndianUnicode, content[2..]),
            [not 0, 0, not 0, 0, ..] => Convert(Encoding.Unicode, content),
            [0, not 0, 0, not 0, ..] => Convert(Encoding.BigEndianUnicode, content),
            var bytes => Utf8.IsValid(bytes) ? content : Convert(Windows1252, content),
        };

    /// <summary>
    /// Undoes what Excel does when it opens UTF-8 as Windows-1252 and saves it again: "Ã–sterreich" becomes
    /// "Österreich".
    /// </summary>
    public static string Repair(string text)
    {
        var bytes = Windows1252.GetBytes(text);
        return (
            Utf8.IsValid(bytes) && Windows1252.GetString(bytes) == text ? Encoding.UTF8.GetString(bytes) : text
        ).Trim('\uFEFF');
    }

    private static byte[] Convert(Encoding from, ArraySegment<byte> content) =>
        Encoding.Convert(from, Encoding.UTF8, content.Array ?? [], content.Offset, content.Count);

    private static Encoding RegisterCodePages()
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        return Encoding.GetEncoding(1252);
    }
}
