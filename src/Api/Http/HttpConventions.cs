using System.Text.Json;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Mvc;
using SpreadDesk.Domain;
using SpreadDesk.Infrastructure;

namespace SpreadDesk.Api.Http;

/// <summary>What holds for every route under /v1.</summary>
internal static class HttpConventions
{
    /// <summary>Room for 10,000 scenarios of 100 prices. A route that takes files sets its own.</summary>
    private const long LargestBody = 32 << 20;

    public static void AddHttpConventions(this WebApplicationBuilder builder)
    {
        builder.WebHost.ConfigureKestrel(kestrel =>
            (kestrel.Limits.MaxRequestBodySize, kestrel.AddServerHeader) = (LargestBody, false)
        );
        builder.Services.ConfigureHttpJsonOptions(json => ApiJson.Configure(json.SerializerOptions));
        builder.Services.Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true);
    }

    public static void UseProblems(this WebApplication app) => app.UseMiddleware<ProblemHandling>();

    public static void UseHttpConventions(this WebApplication app)
    {
        var store = app.Services.GetRequiredService<StoreLifetime>();
        app.UseWhen(
            context => context.Request.Path.StartsWithSegments("/v1") && context.GetEndpoint() is RouteEndpoint,
            v1 =>
                v1.Use(
                    async (context, next) =>
                    {
                        context.Response.Headers.CacheControl = "no-store";
                        RefuseUnknownParameters(context);
                        await RetryKeys.AttachAsync(context);
                        await (store.Ready.IsCompleted ? next(context) : Problem.DatabaseAway.WriteAsync(context));
                    }
                )
        );
    }

    /// <summary>A misspelt <c>dryRun</c> would otherwise store a schedule.</summary>
    private static void RefuseUnknownParameters(HttpContext context)
    {
        if (context.Request.Query.Count == 0 || context.GetEndpoint() is not RouteEndpoint endpoint)
        {
            return;
        }

        string[] known =
        [
            .. endpoint
                .Metadata.GetOrderedMetadata<IParameterBindingMetadata>()
                .Where(binding =>
                    binding.HasTryParse
                    || binding.ParameterInfo.ParameterType == typeof(string)
                    || binding.ParameterInfo.ParameterType == typeof(string[])
                )
                .Where(binding =>
                    endpoint.RoutePattern.GetParameter(binding.Name) is null
                    && !binding.ParameterInfo.IsDefined(typeof(FromHeaderAttribute), inherit: true)
                )
                .Select(binding => JsonNamingPolicy.CamelCase.ConvertName(binding.Name)),
        ];
        foreach (var (name, value) in context.Request.Query)
        {
            if (!known.Contains(name, StringComparer.OrdinalIgnoreCase))
            {
                throw UnknownName.Refusal("parameter", "", name, known);
            }

            if (string.IsNullOrEmpty(value))
            {
                throw new RefusalException(
                    RefusalKind.Invalid,
                    "invalid-field",
                    $"{Wording.Quote(name)} has no value. Give it one, or leave it out."
                );
            }
        }
    }
}
