using System.Net;
using System.Text;
using Polly;
using Polly.Retry;
using SpreadDesk.Domain;
using SpreadDesk.Infrastructure.Import;

namespace SpreadDesk.Infrastructure.Sources;

/// <param name="Text">Without the token, should the service have echoed it.</param>
internal sealed record SourceReply(HttpStatusCode Status, string Text)
{
    public ImportFile ToFile() => new("", Encoding.UTF8.GetBytes(Text));
}

/// <summary>
/// Calls one service patiently. It follows no redirect, so nothing goes to any address but the configured one.
/// </summary>
/// <param name="setting">The name of the setting that holds the address.</param>
/// <param name="token">Sent in a header, never in the URL, which traces and proxies record.</param>
internal sealed class SourceClient(
    string title,
    string setting,
    string? address,
    SourceSettings settings,
    string? token = null
) : IDisposable
{
    private const int RetriesWhenThrottled = 7,
        RetriesOtherwise = 3;

    private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(15);

    private readonly HttpClient http = new(
        new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            AutomaticDecompression = DecompressionMethods.All,
            PooledConnectionLifetime = TimeSpan.FromMinutes(5),
            UseProxy = Uri.TryCreate(address, UriKind.Absolute, out var root) && !root.IsLoopback,
        }
    )
    {
        MaxResponseContentBufferSize = ImportLimits.UploadBytes,
        Timeout = TimeSpan.FromMinutes(5),
        DefaultRequestHeaders = { { "User-Agent", "SpreadDesk" } },
    };

    private readonly ResiliencePipeline<HttpResponseMessage> retries =
        new ResiliencePipelineBuilder<HttpResponseMessage>()
            .AddRetry(
                new RetryStrategyOptions<HttpResponseMessage>
                {
                    MaxRetryAttempts = RetriesWhenThrottled,
                    BackoffType = DelayBackoffType.Exponential,
                    Delay = TimeSpan.FromSeconds(settings.RetrySeconds),
                    DelayGenerator = attempt => new(AskedWait(attempt.Outcome.Result)),
                    ShouldHandle = attempt =>
                        new(
                            !attempt.Context.CancellationToken.IsCancellationRequested
                                && ShouldRetry(attempt.Outcome.Result, attempt.AttemptNumber)
                        ),
                }
            )
            .Build();

    public void RequireAddress()
    {
        if (string.IsNullOrEmpty(address))
        {
            throw new RefusalException(
                RefusalKind.NotReady,
                "source-not-configured",
                $"{title} is turned off: the setting {setting} is empty."
            );
        }
    }

    /// <returns>Any reply that is not worth retrying, errors included.</returns>
    public async Task<SourceReply> GetAsync(string pathAndQuery, CancellationToken cancellation)
    {
        RequireAddress();
        await Task.Delay(TimeSpan.FromSeconds(settings.PauseSeconds), cancellation);
        try
        {
            using var response = await retries.ExecuteAsync(
                async attempt => await SendAsync(pathAndQuery, attempt),
                cancellation
            );
            var text = Encoding.UTF8.GetString(await response.Content.ReadAsByteArrayAsync(cancellation));
            return IsPassing(response)
                ? throw Unavailable($"still answers {(int)response.StatusCode} ({response.StatusCode})")
                : new SourceReply(
                    response.StatusCode,
                    string.IsNullOrEmpty(token) ? text : text.Replace(token, "***", StringComparison.OrdinalIgnoreCase)
                );
        }
        catch (Exception exception)
            when (exception is HttpRequestException or OperationCanceledException or InvalidDataException
                && !cancellation.IsCancellationRequested
            )
        {
            throw Unavailable(
                $"cannot be reached at the address in {setting} "
                    + $"({(exception as HttpRequestException)?.HttpRequestError.ToString() ?? "no answer"})"
            );
        }
    }

    public RefusalException Rejection(HttpStatusCode status, string reason) =>
        new(RefusalKind.NotReady, "source-error", $"{title} answered {(int)status}: {Wording.Quote(reason)}.");

    public void Dispose() => http.Dispose();

    private static bool IsPassing(HttpResponseMessage response) => (int)response.StatusCode is 408 or 429 or >= 500;

    private static bool ShouldRetry(HttpResponseMessage? response, int retriesMade) =>
        (response is null || IsPassing(response))
        && (retriesMade < RetriesOtherwise || response?.StatusCode == HttpStatusCode.TooManyRequests)
        && (AskedWait(response) ?? TimeSpan.Zero) <= LongestWait;

    private static TimeSpan? AskedWait(HttpResponseMessage? response) =>
        response?.Headers.RetryAfter is { } asked
        && (asked.Delta ?? asked.Date - (response.Headers.Date ?? DateTimeOffset.UtcNow)) is { Ticks: > 0 } wait
            ? wait
            : null;

    private async Task<HttpResponseMessage> SendAsync(string pathAndQuery, CancellationToken cancellation)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, address?.TrimEnd('/') + pathAndQuery);
        if (token is not null)
        {
            request.Headers.TryAddWithoutValidation("SECURITY_TOKEN", token);
        }

        return await http.SendAsync(request, cancellation);
    }

    private RefusalException Unavailable(string problem) =>
        new(
            RefusalKind.NotReady,
            "source-unavailable",
            $"{title} {problem}. What was fetched is stored: sync again later, and it goes on from there."
        );
}
