using System.Text.Json;

namespace SpreadDesk.Infrastructure.Import.Weather;

/// <summary>Open-Meteo's JSON: an object for one location, or an array of them.</summary>
internal static class OpenMeteoJson
{
    private static readonly string[] Blocks = ["hourly", "minutely_15"];
    private static readonly string[] OtherBlocks = ["daily", "current", "current_weather"];

    /// <returns>Null for any other JSON.</returns>
    public static List<OpenMeteoLocation>? Locations(JsonElement root, FileScope scope)
    {
        if (Field(root, "error").ValueKind == JsonValueKind.True && Field(root, "reason").AsMessage() is { } reason)
        {
            throw scope.Unreadable($"This is an error, not data. Its reason is: {reason}");
        }

        IEnumerable<JsonElement> replies = root.ValueKind == JsonValueKind.Array ? root.EnumerateArray() : [root];
        return replies.Take(1).Any(IsReply) ? [.. replies.Select(reply => Read(reply, scope))] : null;
    }

    private static bool IsReply(JsonElement value) =>
        Field(value, "utc_offset_seconds").ValueKind != JsonValueKind.Undefined
        && Blocks
            .Concat(OtherBlocks)
            .Any(name => Field(Field(value, name), "time").ValueKind != JsonValueKind.Undefined);

    private static OpenMeteoLocation Read(JsonElement reply, FileScope scope)
    {
        double Number(string name) => OpenMeteoReader.Number(Field(reply, name).ToString());
        var location = OpenMeteoLocation.Create(
            Number("latitude"),
            Number("longitude"),
            Number("utc_offset_seconds"),
            scope
        );
        foreach (var name in OtherBlocks.Where(name => Field(reply, name).ValueKind == JsonValueKind.Object))
        {
            scope.Ignore(name, OpenMeteoReader.OtherStep);
        }

        foreach (var name in Blocks.Where(name => Field(reply, name).ValueKind == JsonValueKind.Object))
        {
            var (block, units) = (Field(reply, name), Field(reply, $"{name}_units"));
            var read = new OpenMeteoBlock(Cells(Field(block, "time")), []);
            foreach (var variable in block.EnumerateObject().Where(field => !field.NameEquals("time")))
            {
                var cells = Cells(variable.Value);
                read.Variables.Add(
                    cells.Count == read.Times.Count
                        ? new(variable.Name, Field(units, variable.Name).ToString(), cells)
                        : throw scope.Unpaired("time", read.Times.Count, variable.Name, cells.Count)
                );
                ImportLimits.Require(read.Variables.Count, ImportLimits.Columns, "columns");
            }

            location.Blocks.Add(read);
        }

        return location;
    }

    private static string? AsMessage(this JsonElement value) =>
        value.ValueKind == JsonValueKind.String && value.ToString() is var text
            ? string.Concat(text.Take(500).Select(letter => char.IsControl(letter) ? ' ' : letter))
            : null;

    private static List<string> Cells(JsonElement array) =>
        array.ValueKind == JsonValueKind.Array ? [.. array.EnumerateArray().Select(cell => cell.ToString())] : [];

    private static JsonElement Field(JsonElement value, string name) =>
        value.ValueKind == JsonValueKind.Object && value.TryGetProperty(name, out var field) ? field : default;
}
