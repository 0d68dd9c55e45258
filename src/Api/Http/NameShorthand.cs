using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace SpreadDesk.Api.Http;

/// <summary>A part of a request that may be sent as <c>"x"</c> in place of <c>{"name":"x"}</c>.</summary>
internal interface INamed
{
    string? Name { get; }
}

/// <summary>Reads an <see cref="INamed"/> from either form.</summary>
internal sealed class NameShorthand : JsonConverter<INamed>
{
    private static readonly JsonSerializerOptions InFull = new(ApiJson.Options) { Converters = { new WholeNumber() } };

    public static JsonSerializerOptions ReadingOptions { get; } = new(InFull) { Converters = { new NameShorthand() } };

    public override bool CanConvert(Type typeToConvert) => typeToConvert.IsAssignableTo(typeof(INamed));

    public override INamed? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        (INamed?)(
            reader.TokenType == JsonTokenType.String
                ? new JsonObject { ["name"] = reader.GetString() }.Deserialize(typeToConvert, InFull)
                : JsonSerializer.Deserialize(ref reader, typeToConvert, InFull)
        );

    public override void Write(Utf8JsonWriter writer, INamed value, JsonSerializerOptions options) =>
        JsonSerializer.Serialize(writer, value, value.GetType(), ApiJson.Options);
}
