using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using SpreadDesk.Domain;
using SpreadDesk.Infrastructure.Import.Merging;
using SpreadDesk.Infrastructure.Import.Tables;

namespace SpreadDesk.Infrastructure.Import.Files;

/// <summary>Reads every visible sheet of an xlsx file, or the one asked for.</summary>
internal static class Workbook
{
    // ExcelDataReader looks up Windows-1252 when it starts.
    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    private static ReadOnlySpan<byte> ErrorType => " t=\"e\""u8;

    public static List<ImportedColumn> Read(ArraySegment<byte> content, ZipArchive archive, FileScope scope)
    {
        var hasErrors = archive.Entries.Any(entry => FileReader.Unzip(entry).AsSpan().IndexOf(ErrorType) >= 0);
        var sheets = Sheets(hasErrors ? WithErrorsAsText(archive) : content, scope);
        var columns = new List<ImportedColumn>();
        foreach (var (name, table) in sheets)
        {
            var inner = scope with { Sheet = name };
            try
            {
                columns.AddRange(TableReader.Read(table, inner));
            }
            catch (RefusalException refusal) when (refusal.Code == FileScope.NoTable && sheets.Count > 1)
            {
                inner.Ignore(name, "The sheet is not a table of times and values.");
            }
        }

        return columns;
    }

    /// <summary>
    /// The library reads a cell such as #DIV/0! as empty, which would hide a broken formula as a gap.
    /// </summary>
    private static ArraySegment<byte> WithErrorsAsText(ZipArchive archive)
    {
        using var packed = new MemoryStream();
        using (var copy = new ZipArchive(packed, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var entry in archive.Entries.Where(entry => entry.Name.Length > 0))
            {
                using var part = copy.CreateEntry(entry.FullName, CompressionLevel.Fastest).Open();
                ReadOnlySpan<byte> rest = FileReader.Unzip(entry);
                for (int at; (at = rest.IndexOf(ErrorType)) >= 0; rest = rest[(at + ErrorType.Length)..])
                {
                    part.Write(rest[..at]);
                    part.Write(" t=\"str\""u8);
                }

                part.Write(rest);
            }
        }

        return packed.Written();
    }

    private static List<(string Name, Table Table)> Sheets(ArraySegment<byte> content, FileScope scope)
    {
        var names = new List<string>();
        var sheets = new List<(string, Table)>();
        try
        {
            using var reader = ExcelReaderFactory.CreateOpenXmlReader(content.Open());
            do
            {
                scope.Limits.AddFiles(1);
                var name = reader.Name ?? "";
                names.Add(Wording.Quote(name));
                if (
                    scope.Options.Sheet?.Equals(name, StringComparison.OrdinalIgnoreCase)
                    ?? reader.VisibleState == "visible"
                )
                {
                    sheets.Add((name, ToTable(reader, scope.Limits)));
                }
                else
                {
                    scope.Ignore(name, "The sheet is hidden, or is not the one that 'sheet' names.");
                }
            } while (reader.NextResult());
        }
        catch (Exception error) when (error is not RefusalException)
        {
            // The library throws whatever a damaged part happens to cause.
            throw scope.Unreadable("The workbook is damaged. Save it again as xlsx or CSV.");
        }

        return sheets.Count > 0
            ? sheets
            : throw scope.Refusal("invalid-field", $"'sheet' must be {Wording.List(names.Take(20), "or")}.");
    }

    private static Table ToTable(IExcelDataReader reader, ImportLimits limits)
    {
        ImportLimits.Require(reader.FieldCount, ImportLimits.Columns, "columns");
        ImportLimits.Require(
            (long)reader.RowCount * Math.Max(reader.FieldCount, 10),
            ImportLimits.Values * 2,
            "cells in a sheet"
        );
        using var writer = new TableWriter(limits);
        while (reader.Read())
        {
            for (var column = 0; column < reader.FieldCount; column++)
            {
                var cell = reader.GetValue(column);
                if (cell is double number)
                {
                    writer.Add(number);
                }
                else
                {
                    writer.Add(TextOf(cell));
                }
            }

            writer.EndRow();
        }

        return writer.ToTable(firstRow: 1);
    }

    /// <summary>
    /// Times are rounded to the second, because a column filled by adding 1/24 drifts. A time of day comes as a date
    /// around 1900.
    /// </summary>
    private static string? TextOf(object? cell) =>
        cell switch
        {
            DateTime { Year: < 1905 } time => time.AddMilliseconds(500)
                .ToString("HH:mm:ss", CultureInfo.InvariantCulture),
            DateTime time => time.AddMilliseconds(500).ToString("s", CultureInfo.InvariantCulture),
            TimeSpan time => $"{(int)Math.Round(time.TotalMinutes) / 60}:{(int)Math.Round(time.TotalMinutes) % 60:00}",
            _ => Convert.ToString(cell, CultureInfo.InvariantCulture),
        };
}
