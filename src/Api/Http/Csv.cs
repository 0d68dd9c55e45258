using System.Globalization;
using System.Text;
using SpreadDesk.Domain;

namespace SpreadDesk.Api.Http;

/// <summary>An answer as a CSV download, after RFC 4180.</summary>
/// <param name="Header">The columns' names, separated by commas.</param>
internal sealed record Csv(string FileName, string Header, IEnumerable<object?[]> Rows) : IResult
{
    public const string WarningHeader = "SpreadDesk-Warning";

    /// <summary>Proxies refuse answers whose headers pass 4 KB.</summary>
    private const int MostHeaderCharacters = 2000;

    /// <summary>Each goes into a <see cref="WarningHeader"/>.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Adds a last column, <c>warnings</c>, whose first row holds them all.</summary>
    public bool HasWarningsColumn { get; init; }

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
        httpContext.Response.Headers[WarningHeader] = WarningsInAscii();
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
        await writer.WriteLineAsync((HasWarningsColumn ? $"{Header},warnings" : Header).Replace(',', separator));
        foreach (var row in HasWarningsColumn ? Rows.Select(WithWarnings) : Rows)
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

    private object?[] WithWarnings(object?[] row, int index) =>
        [.. row, index == 0 ? string.Join(' ', Warnings) : null];

    private string[] WarningsInAscii()
    {
        var characters = 0;
        return
        [
            .. Warnings
                .TakeWhile(warning => (characters += warning.Length) <= MostHeaderCharacters)
                .Select(warning => string.Concat(warning.Select(letter => letter is >= ' ' and <= '~' ? letter : '?'))),
        ];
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
