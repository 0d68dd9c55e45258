using System.Net;
using SpreadDesk.Api.Hosting;
using SpreadDesk.Api.Http;

namespace SpreadDesk.Api.Access;

/// <summary>
/// Keeps other web sites out. Without keys, any page open in a browser on this machine could otherwise call the
/// service, directly (a foreign Origin) or through a name of its own that resolves to loopback (a foreign Host).
/// </summary>
internal sealed class BrowserGuard(RequestDelegate next, ApiKeys keys, DeskSettings settings)
{
    public Task InvokeAsync(HttpContext context)
    {
        var request = context.Request;
        context.Response.Headers.XContentTypeOptions = "nosniff";
        context.Response.Headers.XFrameOptions = "DENY";
        if (keys.AreConfigured)
        {
            return next(context);
        }

        if (!IsLoopback(request.Host.Host))
        {
            return new Problem(
                403,
                "foreign-host",
                "With no API key configured, the service answers only to localhost and loopback addresses."
            ).WriteAsync(context);
        }

        var origin = request.Headers.Origin.ToString();
        return
            origin.Length == 0
            || settings
                .CorsOrigins.Append($"{request.Scheme}://{request.Host}")
                .Contains(origin, StringComparer.OrdinalIgnoreCase)
            ? next(context)
            : new Problem(
                403,
                "foreign-origin",
                "Pages from that origin may not call this service. List it in SpreadDesk__CorsOrigins to allow it."
            ).WriteAsync(context);
    }

    private static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));
}
