using Microsoft.AspNetCore.WebUtilities;
using SpreadDesk.Api.Documentation;
using SpreadDesk.Domain;

namespace SpreadDesk.Api.Http;

/// <summary>RFC 9457 problem details.</summary>
internal sealed record Problem(
    [Doc("The HTTP status.", 409)] int Status,
    [Doc("Stable, for programs to branch on.", "missing-forecast")] string Code,
    [Doc("Names the field, row or day, and says what to do.", "The forecast of wind is missing for 2025-06-12.")]
        string Detail
)
{
    public const string MediaType = "application/problem+json";

    public static Problem DatabaseAway { get; } =
        new(
            503,
            "unavailable",
            "The database is not answering, or the service is shutting down. Retry in a few seconds; "
                + "every write is all or nothing."
        );

    [Doc("Always about:blank; see code.", "about:blank")]
    public string Type { get; } = "about:blank";

    [Doc("The status in words.", "Conflict")]
    public string Title => ReasonPhrases.GetReasonPhrase(Status);

    /// <summary>Its detail ends with the route that takes what is missing, if anything is.</summary>
    public static Problem Of(RefusalException refusal) =>
        Of(
            refusal.Kind,
            refusal.Code,
            refusal.Missing is { } missing ? $"{refusal.Message} POST to {RouteFor(missing)}." : refusal.Message
        );

    /// <param name="kind">Null for a fault of the service's own.</param>
    public static Problem Of(RefusalKind? kind, string code, string detail) =>
        new(
            kind switch
            {
                RefusalKind.Invalid => 400,
                RefusalKind.NotFound => 404,
                RefusalKind.NotReady => 409,
                RefusalKind.TooLarge => 413,
                RefusalKind.Busy => 429,
                _ => 500,
            },
            code,
            detail
        );

    public Task WriteAsync(HttpContext context)
    {
        context.Response.StatusCode = Status;
        if (Status is 429 or 503)
        {
            context.Response.Headers.RetryAfter = Status == 429 ? "1" : "2";
        }

        return context.Response.WriteAsJsonAsync(this, ApiJson.Options, MediaType);
    }

    private static string RouteFor(MissingData missing) =>
        missing switch
        {
            (DataKind.Forecasts, var market, { } date) => $"/v1/markets/{market}/days/{date.Iso()}/forecasts",
            (DataKind.Prices, var market, { } date) => $"/v1/markets/{market}/days/{date.Iso()}/prices",
            _ => $"/v1/markets/{missing.Market}/imports",
        };
}
