using Microsoft.AspNetCore.Http.HttpResults;

namespace SpreadDesk.Api.Jobs;

/// <summary>RFC 7240's <c>Prefer: respond-async</c>.</summary>
internal static class AsyncPreference
{
    public const string Token = "respond-async";
    public const string Doc =
        "With respond-async the answer is 202 and a job to follow, which suits a first fit that takes minutes.";

    public static bool IsStated(HttpRequest request) => IsIn(request.Headers["Prefer"]);

    public static bool IsIn(string? prefer) =>
        prefer?.Split([',', ';'], StringSplitOptions.TrimEntries).Contains(Token, StringComparer.OrdinalIgnoreCase)
        == true;

    public static Accepted<JobAnswer> Applied(HttpContext context, JobAnswer job)
    {
        context.Response.Headers["Preference-Applied"] = Token;
        return job.Accepted();
    }
}
