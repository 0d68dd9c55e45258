using System.Collections.Frozen;

namespace SpreadDesk.Api.DeskPage;

/// <summary>
/// Serves the desk page. Its files hold no data, so they need no key; the page asks for one when the API does.
/// </summary>
internal static class PageServing
{
    private const string Root = "wwwroot";

    /// <summary>
    /// Scripts come only from the service's own files. Styles may be inline, because plotly.js writes its own.
    /// </summary>
    private const string Policy =
        "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self'; connect-src 'self'; "
        + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    /// <summary>By URL path. A build on Windows names the resources with backslashes.</summary>
    private static readonly FrozenDictionary<string, Lazy<PageFile>> Files = typeof(PageServing)
        .Assembly.GetManifestResourceNames()
        .Where(resource => resource.StartsWith($"{Root}/", StringComparison.Ordinal))
        .ToFrozenDictionary(
            resource => resource[Root.Length..].Replace('\\', '/'),
            resource => new Lazy<PageFile>(() => new PageFile(resource))
        );

    public static void UseDeskPage(this WebApplication app) =>
        app.Use(
            (context, next) =>
            {
                var (method, path) = (context.Request.Method, context.Request.Path.Value);
                if (
                    !(HttpMethods.IsGet(method) || HttpMethods.IsHead(method))
                    || !Files.TryGetValue(path is null or "/" ? "/index.html" : path, out var file)
                )
                {
                    return next(context);
                }

                context.Response.Headers.ContentSecurityPolicy = Policy;
                return file.Value.SendAsync(context);
            }
        );
}
