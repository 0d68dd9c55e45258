using System.Text;
using System.Text.Json;

namespace SpreadDesk.Api.Http;

/// <summary>
/// Lets another service's reply be posted as it came. A body that is a list, or an object with this field beside one
/// that the request does not know, is taken as the value of this field.
/// </summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class ForeignBodyAttribute(string field) : Attribute
{
    public string Field { get; } = field;

    /// <exception cref="Domain.RefusalException">The JSON is malformed.</exception>
    public byte[] WrappedIfForeign(byte[] json, Type request)
    {
        JsonShape.Check(json, typeof(object));
        var body = JsonElement.Parse(json);
        string[] names =
            body.ValueKind == JsonValueKind.Object ? [.. body.EnumerateObject().Select(one => one.Name)] : [];
        var known = ApiJson.Options.GetTypeInfo(request).Properties.Select(one => one.Name);
        var isForeign =
            body.ValueKind == JsonValueKind.Array
            || (
                names.Contains(Field, StringComparer.OrdinalIgnoreCase)
                && names.Except(known, StringComparer.OrdinalIgnoreCase).Any()
            );
        return isForeign ? [.. Encoding.UTF8.GetBytes($"{{\"{Field}\":"), .. json, (byte)'}'] : json;
    }
}
