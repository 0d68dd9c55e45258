using System.IO.Compression;
using System.Security.Cryptography;
using Microsoft.Net.Http.Headers;

namespace SpreadDesk.Api.DeskPage;

/// <summary>One of the page's embedded files, held both plain and compressed.</summary>
internal sealed class PageFile
{
    private const string Gzip = "gzip";

    private readonly byte[] plain;
    private readonly byte[] compressed;
    private readonly string contentType;
    private readonly EntityTagHeaderValue tag;

    public PageFile(string resource)
    {
        using var source = typeof(PageFile).Assembly.GetManifestResourceStream(resource)
            ?? throw new FileNotFoundException(resource);
        plain = new byte[source.Length];
        source.ReadExactly(plain);
        compressed = Compress(plain);
        tag = new EntityTagHeaderValue($"\"{Convert.ToHexStringLower(SHA256.HashData(plain), 0, 16)}\"", isWeak: true);
        contentType = Path.GetExtension(resource) switch
        {
            ".html" => "text/html; charset=utf-8",
            ".css" => "text/css; charset=utf-8",
            ".js" => "text/javascript; charset=utf-8",
            ".svg" => "image/svg+xml",
            _ => "application/octet-stream",
        };
    }

    /// <summary>
    /// The browser must ask before it reuses its copy, so an upgrade never leaves old scripts calling a new API.
    /// </summary>
    public Task SendAsync(HttpContext context)
    {
        var headers = context.Response.Headers;
        var compress = context
            .Request.GetTypedHeaders()
            .AcceptEncoding.Any(coding => coding.Value == Gzip && coding.Quality != 0);
        headers.CacheControl = "no-cache";
        headers.Vary = HeaderNames.AcceptEncoding;
        if (compress)
        {
            headers.ContentEncoding = Gzip;
        }

        return TypedResults.Bytes(compress ? compressed : plain, contentType, entityTag: tag).ExecuteAsync(context);
    }

    private static byte[] Compress(byte[] content)
    {
        using var target = new MemoryStream();
        using (var gzip = new GZipStream(target, CompressionLevel.Optimal))
        {
            gzip.Write(content);
        }

        return target.ToArray();
    }
}
