using System.IO.Compression;
using System.IO.Hashing;
using SpreadDesk.Domain;
using SpreadDesk.Infrastructure.Import.Json;
using SpreadDesk.Infrastructure.Import.Merging;
using SpreadDesk.Infrastructure.Import.Tables;

namespace SpreadDesk.Infrastructure.Import.Files;

/// <summary>Tells a file's format from its content, never from its name or media type, and unpacks archives.</summary>
internal static class FileReader
{
    private static readonly string[] DataExtensions =
    [
        ".csv",
        ".tsv",
        ".json",
        ".jsonl",
        ".xml",
        ".xlsx",
        ".xls",
        ".zip",
        ".gz",
    ];

    public static List<ImportedColumn> Read(ArraySegment<byte> content, FileScope scope, int depth = 0)
    {
        scope.Limits.AddFiles(1);
        try
        {
            return content.AsSpan() switch
            {
                [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..] => ReadZip(content, scope, depth),
                [0x1F, 0x8B, ..] => Read(Gunzip(content, scope), scope, Deeper(scope, depth)),
                [0xD0, 0xCF, 0x11, 0xE0, ..] => throw scope.Unreadable(
                    "This is an old or password-protected Excel file. Save it as xlsx or CSV."
                ),
                _ => ReadText(TextDecoding.ToUtf8(content), scope),
            };
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            throw scope.Unreadable("The archive is damaged, cut short or locked with a password. Pack it again.");
        }
        catch (NotSupportedException)
        {
            // How Sep reports a row of many megabytes.
            throw scope.Unreadable(
                "A row is too long to be one of a table. Look for a quotation mark that is not closed."
            );
        }
    }

    public static MemoryStream Open(this ArraySegment<byte> content) =>
        new(content.Array ?? [], content.Offset, content.Count, writable: false);

    public static ArraySegment<byte> Written(this MemoryStream stream) =>
        new(stream.GetBuffer(), 0, (int)stream.Length);

    private static List<ImportedColumn> ReadText(ArraySegment<byte> utf8, FileScope scope) =>
        utf8.AsSpan().TrimStart(" \t\r\n"u8) switch
        {
            [] => throw scope.Refusal("empty-file", "The file is empty. With curl, send it as --data-binary @FILE."),
            [(byte)'<', ..] text => EntsoeDocument.Read(utf8[^text.Length..], scope),
            var text when text.StartsWith("```json"u8) => throw scope.Unreadable(
                "The JSON is inside a code fence. Remove the lines that begin with ```."
            ),
            [(byte)'{' or (byte)'[', ..] or [(byte)'/', (byte)'/' or (byte)'*', ..] => JsonFile.Read(utf8, scope),
            _ => TableReader.Read(new Table(utf8), scope),
        };

    private static List<ImportedColumn> ReadZip(ArraySegment<byte> content, FileScope scope, int depth)
    {
        using var archive = new ZipArchive(content.Open());
        ImportLimits.Require(archive.Entries.Count, ImportLimits.Files, "files and sheets");
        foreach (var entry in archive.Entries)
        {
            // The declared size can be trusted: an entry's stream ends there.
            scope.Limits.AddUnpacked(entry.Length >= 0 ? entry.Length : throw new InvalidDataException());
        }

        if (archive.GetEntry("xl/workbook.xml") is not null)
        {
            return Workbook.Read(content, archive, scope);
        }

        var columns = new List<ImportedColumn>();
        foreach (var entry in archive.Entries.Where(entry => entry.Name is not ("" or ['.', ..])))
        {
            var inner = scope with { FileName = entry.FullName };
            try
            {
                columns.AddRange(Read(Unzip(entry), inner, Deeper(scope, depth)));
            }
            catch (RefusalException refusal)
                when (refusal.Code is FileScope.NoTable or "empty-file" or "unreadable-file"
                    && !IsNamedAsData(entry.Name)
                )
            {
                inner.Ignore(entry.FullName, "It is not a table of times and values.");
            }
        }

        return columns;
    }

    private static bool IsNamedAsData(string name) =>
        DataExtensions.Contains(Path.GetExtension(name), StringComparer.OrdinalIgnoreCase);

    private static int Deeper(FileScope scope, int depth) =>
        depth < ImportLimits.ArchiveDepth
            ? depth + 1
            : throw scope.Refusal(
                "too-deep",
                $"Archives are nested more than {ImportLimits.ArchiveDepth} deep. Unpack the inner ones."
            );

    public static byte[] Unzip(ZipArchiveEntry entry)
    {
        using var stream = entry.Open();
        var bytes = new byte[entry.Length];
        stream.ReadExactly(bytes);
        return Crc32.HashToUInt32(bytes) == entry.Crc32 ? bytes : throw new InvalidDataException();
    }

    private static byte[] Gunzip(ArraySegment<byte> content, FileScope scope)
    {
        // The last four bytes give the size, which shows a file that was cut short.
        var size = content.Count > 4 ? BitConverter.ToUInt32(content.AsSpan()[^4..]) : throw new InvalidDataException();
        scope.Limits.AddUnpacked(size);
        using var stream = new GZipStream(content.Open(), CompressionMode.Decompress);
        var bytes = new byte[size];
        stream.ReadExactly(bytes);
        return stream.ReadByte() < 0 ? bytes : throw new InvalidDataException();
    }
}
