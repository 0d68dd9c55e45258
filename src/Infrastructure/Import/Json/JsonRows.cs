using System.Text.Json;
using SpreadDesk.Infrastructure.Import.Files;
using SpreadDesk.Infrastructure.Import.Tables;
using Field = (string Name, System.Text.Json.JsonElement Value);

namespace SpreadDesk.Infrastructure.Import.Json;

/// <summary>Lays each shape of JSON list out as headings and rows.</summary>
/// <param name="headings">Called once every record has been found. Empty if the rows have none.</param>
internal sealed class JsonRows(Func<string[]> headings, Func<string[], IEnumerable<IEnumerable<JsonElement>>> rows)
{
    private const int LongestName = 200;

    /// <summary><c>[{"time": T, "price": 1}]</c></summary>
    public static JsonRows OfRecords(IEnumerable<JsonElement> records) =>
        OfFields(records.Select(record => Fields(record)));

    /// <summary><c>{T: {"price": 1}}</c></summary>
    public static JsonRows OfKeyedRecords(JsonElement keyed) =>
        OfFields(keyed.EnumerateObject().Select(row => Timed(row.Name, Fields(row.Value))));

    /// <summary><c>{"price": {T: 1}}</c></summary>
    public static JsonRows OfKeyedColumns(JsonProperty[] columns) =>
        OfFields(
            columns
                .SelectMany(column =>
                    column.Value.EnumerateObject().Select(cell => (Time: cell.Name, Field: (column.Name, cell.Value)))
                )
                .GroupBy(cell => cell.Time, cell => cell.Field)
                .Select(row => Timed(row.Key, row))
        );

    /// <summary><c>[[T, 1]]</c>, perhaps after a row of headings.</summary>
    public static JsonRows OfArrays(JsonElement arrays) => new(() => [], _ => Cells(arrays).Select(Cells));

    /// <summary><c>{"time": [T], "price": [1]}</c>, all of one length.</summary>
    public static JsonRows OfColumns(JsonProperty[] arrays) =>
        new(() => [.. arrays.Select(array => array.Name)], _ => Across(arrays));

    /// <summary>What pandas calls "split": <c>{"columns": ["price"], "index": [T], "data": [[1]]}</c></summary>
    public static JsonRows OfSplitFrame(JsonElement columns, JsonElement index, JsonElement data)
    {
        var (names, cells) = (Cells(columns).Select(name => name.ToString()), Cells(data).Select(Cells));
        return index.ValueKind == JsonValueKind.Array
            ? new(() => ["", .. names], _ => Cells(index).Zip(cells, (time, row) => row.Prepend(time)))
            : new(() => [.. names], _ => cells);
    }

    public static string Shortened(string name) => name[..Math.Min(name.Length, LongestName)];

    /// <param name="notes">Each becomes a column: before the others, or after them if they have no headings.</param>
    public Table ToTable(JsonNote[] notes, ImportLimits limits)
    {
        using var writer = new TableWriter(limits);
        var names = headings();
        var (before, after) = names.Length > 0 ? (notes, Array.Empty<JsonNote>()) : ([], notes);
        var first = rows(names).Take(1).SelectMany(row => row).ToArray();
        var hasOwnHeadings = names.Length == 0 && first.All(IsWord);
        var own = names.Length > 0 ? names : [.. first.Select(cell => hasOwnHeadings ? cell.ToString() : "")];
        writer.AddRow([.. before.Select(note => note.Name), .. own, .. after.Select(note => note.Name)]);
        foreach (var row in rows(names).Skip(hasOwnHeadings ? 1 : 0))
        {
            Array.ForEach(before, note => writer.Add(note.Text));
            var missing = own.Length;
            foreach (var cell in row)
            {
                Write(writer, cell);
                missing--;
            }

            for (; missing > 0 && after.Length > 0; missing--)
            {
                writer.Add("");
            }

            writer.AddRow([.. after.Select(note => note.Text)]);
        }

        return writer.ToTable(firstRow: 0);
    }

    private static bool IsWord(JsonElement cell) => TableHead.IsWord(cell.ToString());

    private static void Write(TableWriter writer, JsonElement cell)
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

    private static JsonRows OfFields(IEnumerable<IEnumerable<Field>> whole)
    {
        var records = whole.SelectMany(fields => DayRecords.Rows([.. fields], slot => Fields(slot)));

        string[] Names()
        {
            string[] names =
            [
                .. records
                    .SelectMany(fields => fields)
                    .Select(field => field.Name)
                    .Distinct()
                    .Take(ImportLimits.Columns + 1),
            ];
            ImportLimits.Require(names.Length, ImportLimits.Columns, "columns");
            return names;
        }

        IEnumerable<IEnumerable<JsonElement>> Rows(string[] names)
        {
            var columns = names.Index().ToDictionary(name => name.Item, name => name.Index);
            var row = new JsonElement[names.Length];
            foreach (var fields in records)
            {
                Array.Clear(row);
                foreach (var (name, value) in fields)
                {
                    row[columns[name]] = value;
                }

                yield return row;
            }
        }

        return new(Names, Rows);
    }

    private static IEnumerable<IEnumerable<JsonElement>> Across(JsonProperty[] arrays)
    {
        var columns = Array.ConvertAll(arrays, array => Cells(array.Value).GetEnumerator());
        while (Array.TrueForAll(columns, column => column.MoveNext()))
        {
            yield return columns.Select(column => column.Current);
        }
    }

    private static IEnumerable<JsonElement> Cells(JsonElement row) =>
        row.ValueKind == JsonValueKind.Array ? row.EnumerateArray() : [row];

    private static IEnumerable<Field> Fields(JsonElement record, string prefix = "") =>
        record.ValueKind != JsonValueKind.Object
            ? [(prefix.Length > 0 ? prefix : "value", record)]
            : record
                .EnumerateObject()
                .SelectMany(field => Fields(field.Value, Shortened($"{prefix} {field.Name}".TrimStart())));

    private static IEnumerable<Field> Timed(string time, IEnumerable<Field> fields) =>
        fields.Prepend(("time", JsonSerializer.SerializeToElement(time)));
}
