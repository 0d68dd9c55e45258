using System.Reflection;
using System.Text.Json;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;
using SpreadDesk.Api.Http;

namespace SpreadDesk.Api.Documentation;

/// <summary>
/// Adds what the framework cannot see in a route: its parameters' docs, its JSON body, its problems and its headers.
/// </summary>
internal sealed class RouteDocs : IOpenApiOperationTransformer
{
    public async Task TransformAsync(
        OpenApiOperation operation,
        OpenApiOperationTransformerContext context,
        CancellationToken cancellationToken
    )
    {
        var bound = context.Description.ActionDescriptor.EndpointMetadata.OfType<IParameterBindingMetadata>().ToArray();
        foreach (var parameter in operation.Parameters?.OfType<OpenApiParameter>() ?? [])
        {
            Describe(
                parameter,
                bound
                    .First(binding => binding.Name.Equals(parameter.Name, StringComparison.OrdinalIgnoreCase))
                    .ParameterInfo
            );
        }

        foreach (var type in bound.Select(binding => binding.ParameterInfo.ParameterType))
        {
            if (type.IsGenericType && type.GetGenericTypeDefinition() == typeof(JsonBody<>))
            {
                var schema = await SharedSchemaAsync(type.GenericTypeArguments[0], context, cancellationToken);
                operation.RequestBody = new OpenApiRequestBody
                {
                    Content = new Dictionary<string, OpenApiMediaType>
                    {
                        ["application/json"] = new() { Schema = schema },
                    },
                };
            }
        }

        if (context.Description.HttpMethod == HttpMethods.Post)
        {
            (operation.Parameters ??= []).Add(
                new OpenApiParameter
                {
                    Name = RetryKeys.Header,
                    In = ParameterLocation.Header,
                    Description =
                        "Any text unique to this request. For seven days, a retry with the same key gets the first "
                        + "outcome and stores nothing more.",
                    Schema = new OpenApiSchema { Type = JsonSchemaType.String, Examples = ["morning-run-2025-06-12"] },
                }
            );
        }

        (operation.Responses ??= [])["default"] = new OpenApiResponse
        {
            Description =
                "A problem: 400 for a bad request, 401 or 403 for the key, 404, 409 for a day that is not ready, "
                + "413 for too large, "
                + "429 for too many, 503 while the database is away.",
            Content = new Dictionary<string, OpenApiMediaType>
            {
                [Problem.MediaType] = new()
                {
                    Schema = await SharedSchemaAsync(typeof(Problem), context, cancellationToken),
                },
            },
        };
    }

    private static async Task<IOpenApiSchema> SharedSchemaAsync(
        Type type,
        OpenApiOperationTransformerContext context,
        CancellationToken cancellation
    )
    {
        context.Document?.AddComponent(type.Name, await context.GetOrCreateSchemaAsync(type, null, cancellation));
        return new OpenApiSchemaReference(type.Name, context.Document);
    }

    /// <summary>
    /// Parameters are bound as text and parsed by the route, for clearer errors, so the example says which type they
    /// have. An optional one has its example in its description, because Swagger UI would otherwise send every example
    /// at once.
    /// </summary>
    private static void Describe(OpenApiParameter parameter, ParameterInfo source)
    {
        parameter.Name = JsonNamingPolicy.CamelCase.ConvertName(parameter.Name ?? "");
        if (source.GetCustomAttribute<DocAttribute>() is not { } doc || FieldDocs.ExampleOf(doc) is not { } example)
        {
            return;
        }

        parameter.Description = parameter.Required ? doc.Description : $"{doc.Description} Example: `{example}`.";
        parameter.Example = parameter.Required ? example : null;
        parameter.Schema = new OpenApiSchema
        {
            Type = doc.Example switch
            {
                bool => JsonSchemaType.Boolean,
                int => JsonSchemaType.Integer,
                double => JsonSchemaType.Number,
                _ => JsonSchemaType.String,
            },
            Examples = [example.DeepClone()],
        };
    }
}
