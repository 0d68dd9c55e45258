using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using SpreadDesk.Domain;

namespace SpreadDesk.Api.Http;

/// <summary>
/// Walks a request's JSON beside the type that it should fit, so that a misfit is refused in words that name the field.
/// </summary>
internal ref struct JsonShape(ReadOnlySpan<byte> json)
{
    private readonly ReadOnlySpan<byte> json = json;
    private readonly List<(string? Name, int Index)> path = [];
    private Utf8JsonReader reader = new(json);

    private readonly string Field =>
        string.Concat(path.Select(step => step.Name is null ? $"[{step.Index}]" : $".{step.Name}")).TrimStart('.');

    /// <exception cref="RefusalException">The JSON is malformed, or does not fit the type.</exception>
    public static void Check(ReadOnlySpan<byte> json, Type type)
    {
        var shape = new JsonShape(json);
        try
        {
            shape.reader.Read();
            shape.CheckValue(type, mayBeNull: false);
            shape.reader.Read();
        }
        catch (JsonException malformed)
        {
            throw shape.Malformed(malformed);
        }
        catch (InvalidOperationException)
        {
            throw new RefusalException(
                RefusalKind.Invalid,
                "invalid-json",
                "The body holds a \\u escape that is not a whole Unicode character."
            );
        }
    }

    private void CheckValue(Type declared, bool mayBeNull)
    {
        var type = Nullable.GetUnderlyingType(declared) ?? declared;
        var info = ApiJson.Options.GetTypeInfo(type);
        switch (reader.TokenType)
        {
            case JsonTokenType.Null when mayBeNull:
            case JsonTokenType.True or JsonTokenType.False when type == typeof(bool):
            case JsonTokenType.Number when type == typeof(int) && WholeNumber.IsAt(reader):
            case JsonTokenType.Number
                when type == typeof(double) && reader.TryGetDouble(out var number) && double.IsFinite(number):
            case JsonTokenType.String
                when (type == typeof(string) || type.IsAssignableTo(typeof(INamed))) && reader.GetString() is not null:
                break;
            case var _ when type == typeof(object):
                CheckAny();
                break;
            case JsonTokenType.StartArray when info is { Kind: JsonTypeInfoKind.Enumerable, ElementType: { } element }:
                CheckList(element);
                break;
            case JsonTokenType.StartObject when info.Kind == JsonTypeInfoKind.Object:
                CheckObject(info);
                break;
            default:
                throw Misfit(info);
        }
    }

    /// <summary>Any value will do, so long as all of its text can be read.</summary>
    private void CheckAny()
    {
        var depth = reader.CurrentDepth;
        do
        {
            _ = reader.TokenType is JsonTokenType.String or JsonTokenType.PropertyName ? reader.GetString() : null;
        } while (
            (reader.CurrentDepth > depth || reader.TokenType is JsonTokenType.StartObject or JsonTokenType.StartArray)
            && reader.Read()
        );
    }

    private void CheckList(Type element)
    {
        path.Add((null, 0));
        for (var index = 1; reader.Read() && reader.TokenType != JsonTokenType.EndArray; index++)
        {
            CheckValue(element, mayBeNull: Nullable.GetUnderlyingType(element) is not null);
            path[^1] = (null, index);
        }

        path.RemoveAt(path.Count - 1);
    }

    private void CheckObject(JsonTypeInfo info)
    {
        var seen = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        var fields = info.Properties.Where(known => !known.IsExtensionData).ToArray();
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            // A type with extension data also takes fields with a dot in their name, each a number or a list of them.
            var name = reader.GetString() ?? "";
            var field = Array.Find(fields, known => known.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
            if (
                field is null
                && (fields.Length == info.Properties.Count || !name.Contains('.', StringComparison.Ordinal))
            )
            {
                throw UnknownName.Refusal(
                    "field",
                    path.Count == 0 ? "" : $"{Field}.",
                    name,
                    [.. fields.Select(known => known.Name)]
                );
            }

            path.Add((field?.Name ?? Wording.Quote(name)[1..^1], 0));
            if (!seen.Add(name))
            {
                throw RefusalException.InvalidField(Field, "is given twice. Give it once.");
            }

            reader.Read();
            var dotted = reader.TokenType == JsonTokenType.Number ? typeof(double) : typeof(double?[]);
            CheckValue(field?.PropertyType ?? dotted, mayBeNull: true);
            path.RemoveAt(path.Count - 1);
        }
    }

    private RefusalException Misfit(JsonTypeInfo info)
    {
        var wanted =
            info.Kind == JsonTypeInfoKind.Object ? "an object in braces"
            : info.Kind == JsonTypeInfoKind.Enumerable ? "a list in square brackets"
            : info.Type == typeof(int) ? "a whole number"
            : info.Type == typeof(double) ? "a finite number, without quotes"
            : info.Type == typeof(bool) ? "true or false"
            : "text in double quotes";
        var found = reader.TokenType switch
        {
            JsonTokenType.StartObject => "an object",
            JsonTokenType.StartArray => "a list",
            JsonTokenType.String => $"the text {Wording.Quote(reader.GetString() ?? "")}",
            _ => Wording.Quote(Encoding.UTF8.GetString(reader.ValueSpan)),
        };
        return path.Count == 0
            ? new RefusalException(RefusalKind.Invalid, "invalid-json", $"The body must be {wanted}; it is {found}.")
            : RefusalException.InvalidField(Field, $"must be {wanted}; it is {found}.");
    }

    private readonly RefusalException Malformed(JsonException malformed)
    {
        var rest = json[(int)reader.BytesConsumed..].TrimStart(" \t\r\n,:"u8);
        var near = Encoding.UTF8.GetString(rest[..Math.Min(rest.Length, 20)]);
        return
            path.Count > 0 && near.TrimStart('-', '+').ToUpperInvariant() is ['N', 'A', 'N', ..] or ['I', 'N', 'F', ..]
            ? RefusalException.InvalidField(
                Field,
                "must be a finite number; NaN and Infinity are not. Send the real value."
            )
            : new RefusalException(
                RefusalKind.Invalid,
                "invalid-json",
                $"The body is not valid JSON at line {malformed.LineNumber + 1}, column "
                    + $"{malformed.BytePositionInLine + 1}"
                    + $"{(path.Count > 0 ? $", in '{Field}'" : "")}, "
                    + $"{(near.Length > 0 ? $"near {Wording.Quote(near)}" : "where it ends too soon")}. "
                    + "Names and text take double quotes, numbers a decimal point, and a list no comma after its "
                    + "last value."
            );
    }
}
