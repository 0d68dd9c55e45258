using System.Reflection;
using System.Text;
using System.Text.Json;
using SpreadDesk.Domain;

namespace SpreadDesk.Api.Http;

/// <summary>A request's JSON, whatever its Content-Type says. An empty body is an empty object.</summary>
internal sealed record JsonBody<T>(T Value, bool WasEmpty)
    where T : class
{
    public static async ValueTask<JsonBody<T>?> BindAsync(HttpContext context)
    {
        using var buffer = new MemoryStream();
        await context.Request.Body.CopyToAsync(buffer, context.RequestAborted);
        var text = TextOf(buffer);
        var wasEmpty = string.IsNullOrWhiteSpace(text);
        var json = Encoding.UTF8.GetBytes(wasEmpty ? "{}" : text);
        json = typeof(T).GetCustomAttribute<ForeignBodyAttribute>()?.WrappedIfForeign(json, typeof(T)) ?? json;
        JsonShape.Check(json, typeof(T));
        return JsonSerializer.Deserialize<T>(json, NameShorthand.ReadingOptions) is { } value
            ? new JsonBody<T>(value, wasEmpty)
            : null;
    }

    /// <summary>
    /// Follows a byte-order mark, as PowerShell and Notepad write one. UTF-16 without one shows in the zero beside the
    /// opening brace.
    /// </summary>
    private static string TextOf(MemoryStream body)
    {
        Encoding assumed = body.GetBuffer() switch
        {
            [not 0, 0, ..] when body.Length > 1 => new UnicodeEncoding(
                bigEndian: false,
                byteOrderMark: false,
                throwOnInvalidBytes: true
            ),
            [0, not 0, ..] => new UnicodeEncoding(bigEndian: true, byteOrderMark: false, throwOnInvalidBytes: true),
            _ => new UTF8Encoding(encoderShouldEmitUTF8Identifier: true, throwOnInvalidBytes: true),
        };
        try
        {
            body.Position = 0;
            using var reader = new StreamReader(body, assumed, detectEncodingFromByteOrderMarks: true);
            return reader.ReadToEnd();
        }
        catch (DecoderFallbackException)
        {
            throw new RefusalException(
                RefusalKind.Invalid,
                "invalid-json",
                "The body is not UTF-8 text. Save the JSON as UTF-8 and send it again."
            );
        }
    }
}
