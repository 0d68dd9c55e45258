using System.Text.Json.Nodes;

namespace SpreadDesk.Api.Tests.Operations.Contract;

/// <summary>A schema with its references followed and its "or null" folded into its types.</summary>
/// <param name="Types">Empty when any will do.</param>
internal sealed record Shape(JsonNode Schema, string[] Types)
{
    public string[] Required => Texts(Schema["required"]);

    private string[] Choices => Texts(Schema["enum"]);

    private string? Format => (string?)Schema["format"];

    public static Shape Of(JsonNode? schema)
    {
        if (schema is not JsonObject)
        {
            return new Shape(new JsonObject(), []);
        }

        if ((string?)schema["$ref"] is { } reference)
        {
            return Of(schema.Root["components"]?["schemas"]?[reference.Split('/')[^1]]);
        }

        var alternatives = (schema["oneOf"] as JsonArray ?? []).Select(Of).ToArray();
        return alternatives.Length == 0
            ? new Shape(schema, Texts(schema["type"]))
            : new Shape(
                alternatives.Single(shape => shape.Types is not ["null"]).Schema,
                [.. alternatives.SelectMany(shape => shape.Types)]
            );
    }

    /// <summary>Whether every value of another shape is also one of this, fields and items aside.</summary>
    public bool Admits(Shape other) =>
        Covers(Types, other.Types) && Covers(Choices, other.Choices) && (Format is null || Format == other.Format);

    public override string ToString() =>
        string.Join(' ', [Types.Length == 0 ? "any" : string.Join('|', Types), Format, .. Choices]).Trim();

    private static bool Covers(string[] these, string[] those) =>
        these.Length == 0 || (those.Length > 0 && those.All(these.Contains));

    private static string[] Texts(JsonNode? node) =>
        node is JsonArray list ? [.. list.Select(item => $"{item}")]
        : node is null ? []
        : [$"{node}"];
}
