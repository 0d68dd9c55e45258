using System.Reflection;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using NodaTime;
using SpreadDesk.Api.Documentation;

namespace SpreadDesk.Api.Http;

/// <summary>How answers are written.</summary>
internal static class ApiJson
{
    public static JsonSerializerOptions Options { get; } =
        Configure(new JsonSerializerOptions(JsonSerializerDefaults.Web));

    public static JsonSerializerOptions Configure(JsonSerializerOptions options)
    {
        // Quotes and signs stay legible. Answers are only ever served as JSON, with sniffing off, so HTML needs no
        // escaping.
        options.Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping;
        options.NumberHandling = JsonNumberHandling.Strict;
        options.TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { LeaveOutUnsetRequestFields } };
        return options;
    }

    public static string Write<T>(T value) => JsonSerializer.Serialize(value, Options);

    public static T Read<T>(string json) =>
        JsonSerializer.Deserialize<T>(json, Options)
        ?? throw new InvalidDataException($"A stored {typeof(T).Name} is null.");

    /// <summary>An instant as answers show it: with the zone's offset.</summary>
    public static DateTimeOffset In(this Instant instant, DateTimeZone zone) => instant.InZone(zone).ToDateTimeOffset();

    /// <summary>A value's name as answers show it.</summary>
    public static string Word(this Enum value) => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    /// <summary>A computed figure without its binary dust, and never −0.</summary>
    public static double Tidy(this double value) => Math.Round(value, 9) + 0.0;

    public static double? Tidy(this double? value) => value?.Tidy();

    private static void LeaveOutUnsetRequestFields(JsonTypeInfo type)
    {
        if (type.Type.GetCustomAttribute<RequestAttribute>() is not null)
        {
            foreach (var field in type.Properties)
            {
                field.ShouldSerialize = (_, value) => value is not null;
            }
        }
    }
}
