using System.Runtime.InteropServices;
using System.Text.Json;
using SpreadDesk.Domain;
using SpreadDesk.Infrastructure.Import.Cells;
using SpreadDesk.Infrastructure.Import.Tables;

namespace SpreadDesk.Infrastructure.Import.Files;

/// <summary>
/// Finds the table in JSON: records, rows, parallel arrays, or values keyed by time, at the top or inside a wrapper.
/// </summary>
internal sealed class JsonTable(TableWriter writer, FileScope scope)
{
    /// <summary>Texts beside the table that say what it holds, such as its unit. Each becomes a column.</summary>
    private readonly List<JsonProperty> notes = [];

    public static Table From(ArraySegment<byte> utf8, FileScope scope)
    {
        try
        {
            using var document = JsonText.Parse(utf8);
            using var writer = new TableWriter(scope.Limits);
            return new JsonTable(writer, scope).Write(document.RootElement)
                ? writer.ToTable(firstRow: 0)
                : throw scope.Refusal(
                    FileScope.NoTable,
                    "The JSON has no rows: it needs a list of records, or arrays of times and values."
                );
        }
        catch (JsonException error)
        {
            throw scope.Unreadable(
                $"The JSON is not valid, or is nested more than {ImportLimits.Nesting} deep, at line "
                    + $"{error.LineNumber + 1}, "
                    + $"position {error.BytePositionInLine + 1}."
            );
        }
        catch (InvalidOperationException)
        {
            throw scope.Unreadable("The JSON has a text that is not valid Unicode.");
        }
    }

    private static bool IsPlain(JsonElement value) =>
        value.ValueKind is not (JsonValueKind.Array or JsonValueKind.Object);

    private static bool IsKeyedByTime(JsonElement value) =>
        value.ValueKind == JsonValueKind.Object
        && value.EnumerateObject().Take(1).Any(first => StampText.DateIn(first.Name) is not null);

    private static IEnumerable<(string Name, JsonElement Value)> Fields(JsonElement record, string prefix = "") =>
        record.ValueKind != JsonValueKind.Object
            ? [(prefix.Length > 0 ? prefix : "value", record)]
            : record
                .EnumerateObject()
                .SelectMany(field => Fields(field.Value, Shortened($"{prefix} {field.Name}".TrimStart())));

    private static string Shortened(string name) => name[..Math.Min(name.Length, 200)];

    private static IEnumerable<(string Name, JsonElement Value)> Timed(
        string time,
        IEnumerable<(string, JsonElement)> fields
    ) => fields.Prepend(("time", JsonSerializer.SerializeToElement(time)));

    private bool Write(JsonElement value)
    {
        if (value.ValueKind == JsonValueKind.Array)
        {
            return value.GetArrayLength() > 0
                && value[0].ValueKind switch
                {
                    JsonValueKind.Object => WriteRecords(value.EnumerateArray().Select(record => Fields(record))),
                    JsonValueKind.Array => WriteRows([], value.EnumerateArray().Select(Cells)),
                    _ => false,
                };
        }

        return IsKeyedByTime(value)
            ? WriteRecords(value.EnumerateObject().Select(row => Timed(row.Name, Fields(row.Value))))
            : value.ValueKind == JsonValueKind.Object && WriteObject([.. value.EnumerateObject()]);
    }

    private static IEnumerable<JsonElement> Cells(JsonElement row) =>
        row.ValueKind == JsonValueKind.Array ? row.EnumerateArray() : [row];

    private bool WriteObject(JsonProperty[] fields)
    {
        ImportLimits.Require(fields.Length + notes.Count, ImportLimits.Columns, "columns");
        foreach (var text in fields.Where(field => field.Value.ValueKind == JsonValueKind.String))
        {
            if (text.NameEquals("license_info"))
            {
                scope.Findings.Credit(text.Value.ToString());
            }
            else if (KeyColumns.IsKeyHeading(text.Name))
            {
                notes.Add(text);
            }
        }

        JsonElement Field(string name) => fields.FirstOrDefault(field => field.NameEquals(name)).Value;
        if (
            Field("columns") is { ValueKind: JsonValueKind.Array } names
            && Field("data") is { ValueKind: JsonValueKind.Array } data
        )
        {
            var (headings, rows) = (Cells(names).Select(name => name.ToString()), Cells(data).Select(Cells));
            return Field("index") is { ValueKind: JsonValueKind.Array } index
                ? WriteRows([.. headings.Prepend("")], Cells(index).Zip(rows, (time, row) => row.Prepend(time)))
                : WriteRows([.. headings], rows);
        }

        if (
            fields.Where(field => IsKeyedByTime(field.Value)).ToArray() is [_, ..] keyed
            && keyed.All(field => IsPlain(field.Value.EnumerateObject().First().Value))
        )
        {
            var cells = keyed.SelectMany(column =>
                column.Value.EnumerateObject().Select(cell => (Time: cell.Name, Field: (column.Name, cell.Value)))
            );
            return WriteRecords(
                cells.GroupBy(cell => cell.Time, cell => cell.Field).Select(row => Timed(row.Key, row))
            );
        }

        var arrays = fields
            .Where(field =>
                field.Value.ValueKind == JsonValueKind.Array
                && field.Value.GetArrayLength() > 0
                && IsPlain(field.Value[0])
            )
            .ToArray();
        return arrays.Length > 1 && arrays.Max(array => Size(array.Value)) * 4L > fields.Max(field => Size(field.Value))
            ? WriteColumns(arrays)
            : fields
                .Where(field => !IsPlain(field.Value))
                .OrderByDescending(field => Size(field.Value))
                .Any(field => Write(field.Value));
    }

    private static int Size(JsonElement value) => JsonMarshal.GetRawUtf8Value(value).Length;

    private bool WriteColumns(JsonProperty[] arrays)
    {
        var length = arrays[0].Value.GetArrayLength();
        foreach (var odd in arrays.Where(array => array.Value.GetArrayLength() != length))
        {
            throw scope.Unreadable(
                $"{Wording.Quote(arrays[0].Name)} has {length} entries but {Wording.Quote(odd.Name)} has "
                    + $"{odd.Value.GetArrayLength()}, "
                    + "so they cannot be paired."
            );
        }

        var columns = arrays.Select(array => Cells(array.Value).GetEnumerator()).ToArray();
        var rows = Enumerable
            .Range(0, length)
            .Select(_ => columns.Where(column => column.MoveNext()).Select(column => column.Current));
        return WriteRows([.. arrays.Select(array => array.Name)], rows);
    }

    private bool WriteRecords(IEnumerable<IEnumerable<(string Name, JsonElement Value)>> records)
    {
        var columns = new OrderedDictionary<string, int>();
        foreach (var (name, _) in records.SelectMany(fields => fields))
        {
            columns.TryAdd(name, columns.Count);
            ImportLimits.Require(columns.Count, ImportLimits.Columns, "columns");
        }

        var row = new JsonElement[columns.Count];
        return WriteRows(
            [.. columns.Keys],
            records.Select(fields =>
            {
                Array.Clear(row);
                foreach (var (name, value) in fields)
                {
                    row[columns[name]] = value;
                }

                return row;
            })
        );
    }

    private bool WriteRows(string[] headings, IEnumerable<IEnumerable<JsonElement>> rows)
    {
        JsonProperty[] shared = headings.Length > 0 ? [.. notes] : [];
        writer.AddRow([.. shared.Select(note => note.Name), .. headings]);
        foreach (var row in rows)
        {
            foreach (var cell in shared.Select(note => note.Value).Concat(row))
            {
                if (cell.ValueKind == JsonValueKind.Number && cell.TryGetDouble(out var number))
                {
                    writer.Add(number);
                }
                else
                {
                    writer.Add(cell.ToString());
                }
            }

            writer.EndRow();
        }

        return true;
    }
}
