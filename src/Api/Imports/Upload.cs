using Microsoft.AspNetCore.WebUtilities;
using SpreadDesk.Domain;
using SpreadDesk.Infrastructure.Import;
using SpreadDesk.Infrastructure.Import.Files;

namespace SpreadDesk.Api.Imports;

/// <summary>
/// The files in a request: the parts of a multipart body, or else the body itself, whatever its Content-Type says.
/// </summary>
internal static class Upload
{
    /// <param name="fileName">Names the file if there is only one.</param>
    public static async Task<List<ImportFile>> ReadAsync(HttpRequest request, string? fileName)
    {
        // One buffer holds all the files. It is sized at once, since growing to 100 MB would take twice that.
        using var buffer = new MemoryStream(
            request.ContentLength is <= ImportLimits.UploadBytes and var length ? (int)length : 0
        );
        if (request.GetTypedHeaders().ContentType?.Boundary.Value?.Trim('"') is not { Length: > 0 } boundary)
        {
            await request.Body.CopyToAsync(buffer, request.HttpContext.RequestAborted);
            return [new ImportFile(fileName ?? "", buffer.Written())];
        }

        var parts = await ReadPartsAsync(request, boundary, buffer);
        return parts.Count == 0
            ? throw new RefusalException(
                RefusalKind.Invalid,
                "empty-file",
                "The form has no file. With curl, send one as -F file=@FILE."
            )
            : parts.ConvertAll(part => new ImportFile(
                parts.Count == 1 ? fileName ?? part.Name : part.Name,
                buffer.Written()[part.Place]
            ));
    }

    private static async Task<List<(string Name, Range Place)>> ReadPartsAsync(
        HttpRequest request,
        string boundary,
        MemoryStream buffer
    )
    {
        var parts = new List<(string, Range)>();
        try
        {
            var reader = new MultipartReader(boundary, request.Body, bufferSize: 1 << 16);
            while (await reader.ReadNextSectionAsync(request.HttpContext.RequestAborted) is { } part)
            {
                var (name, start) = (NameOf(part), (int)buffer.Length);
                await part.Body.CopyToAsync(buffer, request.HttpContext.RequestAborted);
                parts.Add((name, start..(int)buffer.Length));
                ImportLimits.Require(parts.Count, ImportLimits.Files, "files");
            }

            return parts;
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

    /// <summary>Other fields are refused, because a <c>dryRun</c> in the form would otherwise be stored.</summary>
    private static string NameOf(MultipartSection part)
    {
        var field = part.GetContentDispositionHeader()?.Name.Value ?? "";
        return part.AsFileSection()?.FileName
            ?? (
                field is "file" or "files" or ""
                    ? ""
                    : throw new RefusalException(
                        RefusalKind.Invalid,
                        "invalid-field",
                        $"The form's field {Wording.Quote(field)} is not a file. "
                            + "Options go in the URL, as in ?series=load."
                    )
            );
    }
}
