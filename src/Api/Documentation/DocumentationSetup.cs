using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace SpreadDesk.Api.Documentation;

internal static class DocumentationSetup
{
    private const string KeyScheme = "apiKey";

    private const string Introduction = """
        Risk-limited battery bids and schedules for the day-ahead electricity auction.

        Load a market's history with **imports**, POST tomorrow's **forecasts**, POST for a **bid** or a **schedule**,
        and POST the **prices** or the **fills** to settle it.

        Dates are delivery days in the market's time zone, and instants carry the market's offset. Power is MW, energy
        MWh, and money the market's currency. A range includes both its ends. An unknown field or parameter is refused.
        Errors are RFC 9457 problem details with a stable `code`.
        """;

    public static IServiceCollection AddDocumentation(this IServiceCollection services) =>
        services.AddOpenApi(options =>
            options
                .AddSchemaTransformer<FieldDocs>()
                .AddOperationTransformer<RouteDocs>()
                .AddDocumentTransformer(Introduce)
        );

    public static void UseSwaggerPage(this WebApplication app) =>
        app.UseSwaggerUI(swagger =>
        {
            swagger.SwaggerEndpoint("/openapi/v1.json", "SpreadDesk");
            swagger.DocumentTitle = "SpreadDesk API";
            swagger.DisplayRequestDuration();
        });

    /// <summary>Names a route for generated clients, and describes it.</summary>
    public static RouteHandlerBuilder Documented(
        this RouteHandlerBuilder route,
        string name,
        string summary,
        string description
    ) => route.WithName(name).WithSummary(summary).WithDescription(description);

    /// <summary>Says that the route's 200 answer also comes as CSV.</summary>
    public static RouteHandlerBuilder AlsoCsv(this RouteHandlerBuilder route, string example) =>
        route.AddOpenApiOperationTransformer(
            (operation, _, _) =>
            {
                operation.Responses?["200"].Content?.Add(
                    "text/csv",
                    new OpenApiMediaType
                    {
                        Schema = new OpenApiSchema { Type = JsonSchemaType.String },
                        Example = example,
                    }
                );
                return Task.CompletedTask;
            }
        );

    private static Task Introduce(
        OpenApiDocument document,
        OpenApiDocumentTransformerContext context,
        CancellationToken cancellation
    )
    {
        document.Info = new OpenApiInfo
        {
            Title = "SpreadDesk",
            Version = "v1",
            Description = Introduction,
        };
        document.Servers = [];
        document.AddComponent(
            KeyScheme,
            new OpenApiSecurityScheme
            {
                Type = SecuritySchemeType.Http,
                Scheme = "bearer",
                Description = "An API key. None is needed while the service has no keys and listens on loopback.",
            }
        );
        document.Security =
        [
            new OpenApiSecurityRequirement { [new OpenApiSecuritySchemeReference(KeyScheme, document)] = [] },
        ];
        return Task.CompletedTask;
    }
}
