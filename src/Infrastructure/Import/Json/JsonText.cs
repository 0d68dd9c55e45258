using System.Text.Json;
using SpreadDesk.Infrastructure.Import.Files;

namespace SpreadDesk.Infrastructure.Import.Json;

/// <summary>Parses JSON or JSON Lines, after checking that the document would not be too large to hold.</summary>
internal static class JsonText
{
    private static readonly JsonReaderOptions Lenient = new()
    {
        AllowMultipleValues = true,
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
        MaxDepth = ImportLimits.Nesting,
    };

    public static JsonDocument Parse(ArraySegment<byte> utf8)
    {
        utf8 = WithoutNaN(utf8);
        var reader = new Utf8JsonReader(utf8, Lenient);
        var ends = new List<int> { 0 };
        for (var tokens = 1; reader.Read(); tokens++)
        {
            ImportLimits.Require(tokens, ImportLimits.JsonTokens, "names and values of JSON");
            if (reader.CurrentDepth == 0 && reader.TokenType is JsonTokenType.EndObject or JsonTokenType.EndArray)
            {
                ends.Add((int)reader.BytesConsumed);
            }
        }

        return JsonDocument.Parse(
            ends.Count <= 2 ? utf8 : AsArray(utf8, ends),
            new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip }
        );
    }

    /// <summary>Python writes a missing number as a bare NaN. Each becomes a blank text of the same length.</summary>
    private static ArraySegment<byte> WithoutNaN(ArraySegment<byte> utf8)
    {
        if (utf8.AsSpan().IndexOf("NaN"u8) < 0)
        {
            return utf8;
        }

        var (copy, inText) = (utf8.ToArray(), false);
        for (var index = 0; index < copy.Length; index++)
        {
            if (!inText && copy.AsSpan(index).StartsWith("NaN"u8))
            {
                "\" \""u8.CopyTo(copy.AsSpan(index));
            }

            inText ^= copy[index] == '"';
            index += inText && copy[index] == '\\' ? 1 : 0;
        }

        return copy;
    }

    private static ArraySegment<byte> AsArray(ArraySegment<byte> lines, List<int> ends)
    {
        using var joined = new MemoryStream(lines.Count + ends.Count);
        for (var index = 1; index < ends.Count; index++)
        {
            joined.Write(index == 1 ? "["u8 : ","u8);
            joined.Write(lines[ends[index - 1]..ends[index]]);
        }

        joined.Write("]"u8);
        return joined.Written();
    }
}
