using Microsoft.AspNetCore.Authorization;
using SpreadDesk.Api.Http;
using SpreadDesk.Infrastructure.Storage;

namespace SpreadDesk.Api.Access;

/// <summary>Marks a POST that a reader may send with <c>dryRun=true</c>, since it then stores nothing.</summary>
internal sealed class ReadersMayDryRun;

/// <summary>
/// Names the caller. Once keys are configured, a route is closed unless it says otherwise, and only a trader may write.
/// </summary>
internal sealed class KeyCheck(RequestDelegate next, ApiKeys keys)
{
    private const string Scheme = "Bearer ";

    private static readonly KeyHolder Local = new("local", CanWrite: true);

    public Task InvokeAsync(HttpContext context)
    {
        if (context.GetEndpoint()?.Metadata.GetMetadata<IAllowAnonymous>() is not null)
        {
            return next(context);
        }

        var header = context.Request.Headers.Authorization.ToString();
        var holder =
            !keys.AreConfigured ? Local
            : header.StartsWith(Scheme, StringComparison.OrdinalIgnoreCase)
                ? keys.HolderOf(header[Scheme.Length..].Trim())
            : null;
        if (holder is null)
        {
            context.Response.Headers.WWWAuthenticate = "Bearer";
            var fault =
                header.Length == 0 ? "This service needs an API key" : "The API key is not one of this service's";
            return new Problem(401, "unauthorized", $"{fault}. Send one as 'Authorization: Bearer KEY'.").WriteAsync(
                context
            );
        }

        context.Features.Set(new Caller(holder.Name));
        return holder.CanWrite || OnlyReads(context)
            ? next(context)
            : new Problem(
                403,
                "forbidden",
                "This key has the role reader, which cannot write. Use a key with the role trader."
            ).WriteAsync(context);
    }

    private static bool OnlyReads(HttpContext context) =>
        HttpMethods.IsGet(context.Request.Method)
        || HttpMethods.IsHead(context.Request.Method)
        || (
            context.GetEndpoint()?.Metadata.GetMetadata<ReadersMayDryRun>() is not null
            && bool.TryParse(context.Request.Query["dryRun"], out var dryRun)
            && dryRun
        );
}
