using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace SpreadDesk.Api.Documentation;

/// <summary>Copies each field's <see cref="DocAttribute"/> into its schema.</summary>
internal sealed class FieldDocs : IOpenApiSchemaTransformer
{
    /// <summary>
    /// Where the document's builder looks for the description of a field that refers to a shared schema.
    /// </summary>
    private const string ReferenceDescription = "x-ref-description";
    private const string SchemaId = "x-schema-id";

    public static DocAttribute? DocOf(JsonPropertyInfo field) =>
        new[] { field.AttributeProvider, field.AssociatedParameter?.AttributeProvider }
            .SelectMany(provider => provider?.GetCustomAttributes(typeof(DocAttribute), inherit: true) ?? [])
            .OfType<DocAttribute>()
            .FirstOrDefault();

    public static JsonNode? ExampleOf(DocAttribute doc) =>
        doc.ExampleJson is { } json ? JsonNode.Parse(json) : JsonSerializer.SerializeToNode(doc.Example);

    public Task TransformAsync(
        OpenApiSchema schema,
        OpenApiSchemaTransformerContext context,
        CancellationToken cancellationToken
    )
    {
        if (context.JsonTypeInfo.Type.GetCustomAttribute<RequestAttribute>() is { } request)
        {
            schema.Examples = JsonNode.Parse(request.ExampleJson) is { } whole ? [whole] : null;
            schema.Required = null;
            schema.AdditionalPropertiesAllowed = false;
            if (context.JsonTypeInfo.Properties.Any(known => known.IsExtensionData))
            {
                schema.AdditionalProperties = null;
                schema.PatternProperties = new Dictionary<string, IOpenApiSchema>
                {
                    [@"\."] = new OpenApiSchema
                    {
                        Description =
                            "Weather at a site, as in windSpeed.north-sea, or custom.NAME: one value for each hour "
                            + "or quarter-hour, or one number for the whole day.",
                        Type = JsonSchemaType.Array | JsonSchemaType.Number,
                        Items = new OpenApiSchema { Type = JsonSchemaType.Number | JsonSchemaType.Null },
                    },
                };
            }
        }
        else
        {
            // The framework counts only a constructor's fields as always present. Computed ones are too.
            foreach (
                var computed in context.JsonTypeInfo.Properties.Where(field => field is { Get: not null, Set: null })
            )
            {
                (schema.Required ??= new HashSet<string>()).Add(computed.Name);
            }
        }

        if (context.JsonPropertyInfo is { Set: null, IsGetNullable: false })
        {
            schema.Type &= ~JsonSchemaType.Null;
        }

        if (context.JsonPropertyInfo is { } field && DocOf(field) is { } doc)
        {
            if (schema.Metadata?.TryGetValue(SchemaId, out var id) == true && id is string { Length: > 0 })
            {
                schema.Metadata[ReferenceDescription] = doc.Description;
            }
            else
            {
                schema.Description = doc.Description;
                schema.Examples = ExampleOf(doc) is { } example ? [example] : null;
            }
        }

        return Task.CompletedTask;
    }
}
