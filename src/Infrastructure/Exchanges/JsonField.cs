using System.Text.Json;
using NodaTime;
using NodaTime.Text;
using SpreadDesk.Domain;

namespace SpreadDesk.Infrastructure.Exchanges;

/// <summary>A place in an exchange's JSON, with its path for messages. Names match in any letter case.</summary>
internal readonly record struct JsonField(JsonElement Value, string Path)
{
    public bool Exists => Value.ValueKind is not (JsonValueKind.Undefined or JsonValueKind.Null);

    /// <exception cref="RefusalException">This is no object.</exception>
    public JsonField this[string name] =>
        Value.ValueKind == JsonValueKind.Object
            ? new JsonField(
                Value
                    .EnumerateObject()
                    .FirstOrDefault(field => field.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
                    .Value,
                $"{Path}.{name}"
            )
            : throw Invalid("must be an object.");

    public JsonField[] Items()
    {
        var path = Path;
        return Value.ValueKind == JsonValueKind.Array
            ? [.. Value.EnumerateArray().Select((item, index) => new JsonField(item, $"{path}[{index}]"))]
            : throw Invalid("must be a list.");
    }

    public string Text() =>
        Value.ValueKind == JsonValueKind.String && Value.GetString() is { Length: > 0 } text
            ? text
            : throw Invalid("must be text.");

    public double Number() =>
        Value.ValueKind == JsonValueKind.Number && Value.TryGetDouble(out var number) && double.IsFinite(number)
            ? number
            : throw Invalid("must be a number.");

    public Instant Instant() =>
        Exists && OffsetDateTimePattern.ExtendedIso.Parse(Text()) is { Success: true } parsed
            ? parsed.Value.ToInstant()
            : throw Invalid("must be a time with its offset, such as 2026-03-01T23:00:00Z.");

    /// <summary>The number of a choice that is written as its name or as that number.</summary>
    public int Choice(params string[] names)
    {
        var text = Value.ValueKind == JsonValueKind.String ? Value.GetString() : Value.ToString();
        var found = names
            .Index()
            .Where(one => text == $"{one.Index}" || one.Item.Equals(text, StringComparison.OrdinalIgnoreCase));
        return found.ToArray() is [var choice] ? choice.Index : throw Invalid($"must be {Wording.List(names, "or")}.");
    }

    /// <param name="problem">Completes a sentence that begins with the path.</param>
    public RefusalException Invalid(string problem) => RefusalException.InvalidField(Path, problem);
}
