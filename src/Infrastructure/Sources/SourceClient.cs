using System.Net;
using System.Text;
using Polly;
using Polly.Retry;
using SpreadDesk.Domain;
using SpreadDesk.Infrastructure.Import;

namespace SpreadDesk.Infrastructure.Sources;

/// <param name="Text">Without the key, should the service have echoed it.</param>
internal sealed record SourceReply(HttpStatusCode Status, string Text)
{
    public ImportFile ToFile() => new("", Encoding.UTF8.GetBytes(Text));
}

/// <summary>
/// Calls one service, with pauses and retries. It follows no redirect, so nothing goes to any address but the
/// configured one.
/// </summary>
/// <param name="setting">The name of the setting that holds the address.</param>
internal sealed class SourceClient(
    string title,
    string setting,
    string? address,
    SourceSettings settings,
    SourceKey? key = null
) : IDisposable
{
    public const string UnavailableCode = "source-unavailable";

    /// <summary>Far more than any service's reason, and far less than an error page.</summary>
    private const int LongestReason = 2000;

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
                    DelayGenerator = attempt => new(RetryAfter(attempt.Outcome.Result)),
                    ShouldHandle = attempt =>
                        new(
                            !attempt.Context.CancellationToken.IsCancellationRequested
                                && ShouldRetry(attempt.Outcome.Result, attempt.AttemptNumber)
                        ),
                }
            )
            .Build();

    public static RefusalException Error(string detail) => new(RefusalKind.NotReady, "source-error", detail);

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
            text = key?.Redact(text) ?? text;
            return IsTransient(response)
                ? throw Unavailable(
                    $"still answers {(int)response.StatusCode} ({response.StatusCode})"
                        + (text.Length == 0 ? "" : $": {Wording.QuoteUpTo(text, 200)}")
                )
                : new SourceReply(response.StatusCode, text);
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

    public RefusalException Rejection(HttpStatusCode status, string reason, string? advice = null) =>
        Error($"{title} answered {(int)status}: {Wording.QuoteUpTo(reason, LongestReason)}. {advice}".Trim());

    public void Dispose() => http.Dispose();

    private static bool IsTransient(HttpResponseMessage response) => (int)response.StatusCode is 408 or 429 or >= 500;

    private static bool ShouldRetry(HttpResponseMessage? response, int retriesMade) =>
        (response is null || IsTransient(response))
        && (retriesMade < RetriesOtherwise || response?.StatusCode == HttpStatusCode.TooManyRequests)
        && (RetryAfter(response) ?? TimeSpan.Zero) <= LongestWait;

    private static TimeSpan? RetryAfter(HttpResponseMessage? response) =>
        response?.Headers.RetryAfter is { } asked
        && (asked.Delta ?? asked.Date - (response.Headers.Date ?? DateTimeOffset.UtcNow)) is { Ticks: > 0 } wait
            ? wait
            : null;

    private async Task<HttpResponseMessage> SendAsync(string pathAndQuery, CancellationToken cancellation)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, address?.TrimEnd('/') + pathAndQuery);
        key?.AddTo(request);
        return await http.SendAsync(request, cancellation);
    }

    private RefusalException Unavailable(string problem) =>
        new(
            RefusalKind.NotReady,
            UnavailableCode,
            $"{title} {problem}. What was fetched is stored: sync again later, and it goes on from there."
        );
}
