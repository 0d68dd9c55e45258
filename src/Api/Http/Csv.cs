using System.Globalization;
using System.Text;
using SpreadDesk.Domain;

namespace SpreadDesk.Api.Http;

/// <summary>
/// An answer as a CSV download. Its cells are numbers, instants and the service's own words: never a user's text, so
/// none needs quoting.
/// </summary>
internal sealed class Csv(string fileName, string header, IEnumerable<object?[]> rows) : IResult
{
    /// <summary>By the <c>format</c> parameter, or else by what the Accept header puts first.</summary>
    public static bool IsWanted(HttpRequest request, string? format) =>
        format is null
            ? request
                .GetTypedHeaders()
                .Accept.MaxBy(type => type.Quality ?? 1)
                ?.MediaType.Equals("text/csv", StringComparison.OrdinalIgnoreCase) == true
            : Input.Choice("format", format, ("json", false), ("csv", true));

    public async Task ExecuteAsync(HttpContext httpContext)
    {
        httpContext.Response.ContentType = "text/csv; charset=utf-8";
        httpContext.Response.Headers.ContentDisposition = $"attachment; filename=\"{fileName}\"";
        await using var writer = new StreamWriter(
            httpContext.Response.Body,
            new UTF8Encoding(false),
            1 << 14,
            leaveOpen: true
        )
        {
            NewLine = "\r\n",
        };
        await writer.WriteLineAsync(header);
        foreach (var row in rows)
        {
            await writer.WriteLineAsync(string.Join(',', row.Select(Cell)).AsMemory(), httpContext.RequestAborted);
        }
    }

    private static string? Cell(object? value) =>
        value switch
        {
            double number => number.Text("R"),
            bool flag => flag ? "true" : "false",
            DateOnly date => date.ToString("O", CultureInfo.InvariantCulture),
            DateTimeOffset instant => instant.ToString("yyyy-MM-dd'T'HH:mm:sszzz", CultureInfo.InvariantCulture),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture),
        };
}
