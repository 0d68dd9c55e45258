using System.Text.Json;
using System.Text.Json.Serialization;

namespace SpreadDesk.Api.Http;

/// <summary>Reads 4.0 as 4, since spreadsheets and data frames write every number with a point.</summary>
internal sealed class WholeNumber : JsonConverter<int>
{
    public static bool IsAt(in Utf8JsonReader reader) =>
        reader.TryGetDouble(out var number) && double.IsInteger(number) && Math.Abs(number) <= int.MaxValue;

    public override int Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        IsAt(reader) ? (int)reader.GetDouble() : throw new JsonException("The number is not a whole one.");

    public override void Write(Utf8JsonWriter writer, int value, JsonSerializerOptions options) =>
        writer.WriteNumberValue(value);
}
