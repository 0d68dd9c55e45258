using System.Security.Cryptography;
using Microsoft.AspNetCore.Http.Features;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure.Storage;

namespace SpreadDesk.Api.Http;

/// <summary>Hands a POST's Idempotency-Key to the store, which keeps it in the same transaction as the write.</summary>
internal static class RetryKeys
{
    public const string Header = "Idempotency-Key";

    private const int LongestKey = 255;

    /// <summary>Who sent the request, to pass to a store's write.</summary>
    public static Caller Caller(this HttpContext context) => context.Features.GetRequiredFeature<Caller>();

    public static async Task AttachAsync(HttpContext context)
    {
        if (!HttpMethods.IsPost(context.Request.Method) || !context.Request.Headers.TryGetValue(Header, out var header))
        {
            return;
        }

        var key = header.ToString();
        if (key.Length is 0 or > LongestKey)
        {
            throw RefusalException.InvalidField(
                Header,
                $"must be 1 to {LongestKey} characters, unique to the request."
            );
        }

        var caller = context.Caller();
        context.Features.Set(
            caller with
            {
                Retry = new RetryKey(
                    Fingerprint.Of(caller.Name).With(key).ToString(),
                    await DigestAsync(context.Request)
                ),
            }
        );
    }

    private static async Task<string> DigestAsync(HttpRequest request)
    {
        request.EnableBuffering();
        var digest = Fingerprint
            .Of($"{request.Path}{request.QueryString}")
            .With(Jobs.AsyncPreference.IsStated(request) ? 1 : 0);

        // A multipart body has a new boundary at each attempt, so it is its parts that must be the same.
        if (request.GetTypedHeaders().ContentType?.Boundary.Value?.Trim('"') is { Length: > 0 } boundary)
        {
            digest = await WithPartsAsync(digest, boundary, request);
        }
        else
        {
            digest = digest.With(await SHA256.HashDataAsync(request.Body, request.HttpContext.RequestAborted));
        }

        request.Body.Position = 0;
        return digest.ToString();
    }

    private static async Task<Fingerprint> WithPartsAsync(Fingerprint digest, string boundary, HttpRequest request)
    {
        try
        {
            var parts = new Microsoft.AspNetCore.WebUtilities.MultipartReader(boundary, request.Body);
            while (await parts.ReadNextSectionAsync(request.HttpContext.RequestAborted) is { } part)
            {
                digest = digest
                    .With(part.ContentDisposition ?? "")
                    .With(await SHA256.HashDataAsync(part.Body, request.HttpContext.RequestAborted));
            }

            return digest;
        }
        catch (Exception exception)
            when (exception is InvalidDataException or (IOException and not BadHttpRequestException))
        {
            throw new RefusalException(
                RefusalKind.Invalid,
                "bad-request",
                "The multipart body is cut short or malformed. Send it again."
            );
        }
    }
}
