using System.Text.Json;
using SpreadDesk.Api.Tests.Harness;
using SpreadDesk.Support;

namespace SpreadDesk.Api.Tests;

public sealed class OpenApiTests
{
    /// <summary>To rewrite the file after a change, run this test with UPDATE_OPENAPI=1.</summary>
    [Fact]
    public async Task The_checked_in_specification_is_the_one_served()
    {
        var path = Path.Combine(SharedFolder.Checkout, "docs", "openapi.json");
        var served = (await Served()).Text.ReplaceLineEndings("\n") + "\n";
        if (Environment.GetEnvironmentVariable("UPDATE_OPENAPI") == "1")
        {
            await File.WriteAllTextAsync(path, served);
        }

        Assert.True(
            served == await File.ReadAllTextAsync(path),
            "docs/openapi.json is stale. Rewrite it: "
                + "UPDATE_OPENAPI=1 dotnet test -c Release tests/Api.Tests --filter OpenApiTests"
        );
    }

    [Fact]
    public async Task Every_route_and_parameter_has_a_description_and_an_example()
    {
        var operations = (await Served())
            .Json.At("paths")
            .EnumerateObject()
            .SelectMany(path => path.Value.EnumerateObject().Select(method => method.Value))
            .ToArray();

        Assert.NotEmpty(operations);
        Assert.All(operations, operation =>
            Assert.True(Has(operation, "summary") && Has(operation, "description"), operation.ToString())
        );
        Assert.All(
            operations
                .Where(operation => Has(operation, "parameters"))
                .SelectMany(operation => operation.List("parameters")),
            parameter =>
                Assert.True(Has(parameter, "description") && HasExample(parameter.At("schema")), parameter.ToString())
        );
    }

    [Fact]
    public async Task Every_field_has_a_description_and_an_example()
    {
        var fields = (await Served())
            .Json.At("components.schemas")
            .EnumerateObject()
            .Where(schema => Has(schema.Value, "properties"))
            .SelectMany(schema =>
                schema
                    .Value.At("properties")
                    .EnumerateObject()
                    .Select(field => (Name: $"{schema.Name}.{field.Name}", Schema: field.Value))
            )
            .ToArray();

        // A field that refers to another schema has the examples of that one's fields.
        var lacking = fields.Where(field =>
            field.Schema.ToString() is var text
            && !(
                text.Contains("\"description\"", StringComparison.Ordinal)
                && (HasExample(field.Schema) || text.Contains("$ref", StringComparison.Ordinal))
            )
        );
        Assert.NotEmpty(fields);
        Assert.Empty(lacking.Select(field => field.Name));
    }

    [Fact]
    public async Task Swagger_UI_is_served_and_points_at_the_specification()
    {
        var client = (await Stores.SharedDeskAsync()).Client;

        Assert.Contains("swagger-ui", (await client.Get("/swagger")).Text, StringComparison.Ordinal);
        Assert.Contains("/openapi/v1.json", (await client.Get("/swagger/index.js")).Text, StringComparison.Ordinal);
    }

    private static async Task<Reply> Served() => await (await Stores.SharedDeskAsync()).Client.Get("/openapi/v1.json");

    private static bool Has(JsonElement json, string name) => json.TryGetProperty(name, out _);

    private static bool HasExample(JsonElement schema) => Has(schema, "example") || Has(schema, "examples");
}
