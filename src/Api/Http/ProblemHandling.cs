using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Http.Features;
using SpreadDesk.Domain;
using SpreadDesk.Infrastructure.Storage;

namespace SpreadDesk.Api.Http;

/// <summary>Turns every failure into problem details.</summary>
internal sealed partial class ProblemHandling(
    RequestDelegate next,
    IHostApplicationLifetime lifetime,
    ILogger<ProblemHandling> log
)
{
    private const int ClientClosedRequest = 499;

    public async Task InvokeAsync(HttpContext context)
    {
        try
        {
            await next(context);
            if (context.Response is { HasStarted: false, StatusCode: 404 or 405 or 415 })
            {
                await Unrouted(context.Request, context.Response.StatusCode).WriteAsync(context);
            }
        }
        catch (Exception exception) when (!context.Response.HasStarted)
        {
            if (context.RequestAborted.IsCancellationRequested)
            {
                context.Response.StatusCode = ClientClosedRequest;
                return;
            }

            context.Response.Headers.Remove("Content-Disposition");
            await Describe(exception, context).WriteAsync(context);
        }
    }

    private static Problem Unrouted(HttpRequest request, int status) =>
        status switch
        {
            404 => new(
                status,
                "unknown-route",
                $"There is nothing at {Wording.Quote(request.Path.Value ?? "")}. /swagger lists the routes."
            ),
            405 => new(
                status,
                "wrong-method",
                $"This route does not take {Wording.Quote(request.Method)}. /swagger lists what it takes."
            ),
            _ => new(
                status,
                "wrong-media-type",
                "This route does not take that Content-Type. /swagger lists what it takes."
            ),
        };

    private static Problem Unreadable(BadHttpRequestException bad, HttpContext context)
    {
        if (bad.StatusCode == 413)
        {
            var megabytes = context.Features.Get<IHttpMaxRequestBodySizeFeature>()?.MaxRequestBodySize >> 20;
            return new(
                413,
                "too-large",
                $"The body is larger than this route's limit of {megabytes} MB. Send it in parts."
            );
        }

        if (BindingFailure().Match(bad.Message) is not { Success: true, Groups: var parts })
        {
            return new(bad.StatusCode, "bad-request", bad.Message);
        }

        var isFlag = parts["type"].Value.Contains("bool", StringComparison.Ordinal);
        return Problem.Of(
            RefusalException.InvalidField(
                System.Text.Json.JsonNamingPolicy.CamelCase.ConvertName(parts["name"].Value),
                $"must be {(isFlag ? "true or false" : "a whole number")}; it is {Wording.Quote(parts["value"].Value)}."
            )
        );
    }

    [GeneratedRegex(
        """^Failed to bind parameter "(?<type>\S+) (?<name>\w+)" from "(?<value>.*)"\.$""",
        RegexOptions.Singleline
    )]
    private static partial Regex BindingFailure();

    private Problem Describe(Exception exception, HttpContext context)
    {
        switch (exception)
        {
            case RefusalException refusal:
                return Problem.Of(refusal);
            case BadHttpRequestException bad:
                return Unreadable(bad, context);
            case OperationCanceledException when lifetime.ApplicationStopping.IsCancellationRequested:
            case var _ when DatabaseOutage.Caused(exception):
                return Problem.DatabaseAway;
            default:
                LogFault(exception, context.TraceIdentifier);
                return new(
                    500,
                    "internal-error",
                    "The service failed through a fault of its own. "
                        + $"Its log has the cause, under request {context.TraceIdentifier}."
                );
        }
    }

    [LoggerMessage(LogLevel.Error, "Request {RequestId} failed")]
    private partial void LogFault(Exception exception, string requestId);
}
