using System.Globalization;
using System.Text;
using SpreadDesk.Domain;

namespace SpreadDesk.Api.Http;

/// <summary>An answer as a CSV download, after RFC 4180.</summary>
/// <param name="Header">The columns' names, separated by commas.</param>
internal sealed record Csv(string FileName, string Header, IEnumerable<object?[]> Rows) : IResult
{
    /// <summary>With decimal commas, as spreadsheets in most of Europe expect.</summary>
    public bool UsesSemicolons { get; init; }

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
        httpContext.Response.Headers.ContentDisposition = $"attachment; filename=\"{FileName}\"";
        await using var writer = new StreamWriter(
            httpContext.Response.Body,
            new UTF8Encoding(false),
            1 << 14,
            leaveOpen: true
        )
        {
            NewLine = "\r\n",
        };
        var separator = UsesSemicolons ? ';' : ',';
        await writer.WriteLineAsync(Header.Replace(',', separator));
        foreach (var row in Rows)
        {
            await writer.WriteLineAsync(
                string.Join(separator, row.Select(Cell)).AsMemory(),
                httpContext.RequestAborted
            );
        }
    }

    /// <summary>A leading apostrophe keeps a spreadsheet from running text as a formula.</summary>
    private static string Escaped(string text)
    {
        var inert = text is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] ? $"'{text}" : text;
        return inert.AsSpan().ContainsAny(",;\"\r\n")
            ? $"\"{inert.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : inert;
    }

    private string? Cell(object? value) =>
        value switch
        {
            double number => UsesSemicolons ? number.Text("R").Replace('.', ',') : number.Text("R"),
            string text => Escaped(text),
            bool flag => flag ? "true" : "false",
            DateOnly date => date.ToString("O", CultureInfo.InvariantCulture),
            DateTimeOffset instant => instant.ToString("yyyy-MM-dd'T'HH:mm:sszzz", CultureInfo.InvariantCulture),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture),
        };
}
