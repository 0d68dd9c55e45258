using System.Runtime.InteropServices;
using System.Text.Json;
using SpreadDesk.Infrastructure.Import.Cells;

namespace SpreadDesk.Infrastructure.Import.Json;

/// <summary>Rows found in JSON, which may or may not turn out to be a table of times and values.</summary>
/// <param name="Path">The names that lead to it, but for dates and places in arrays.</param>
internal sealed record JsonList(string[] Path, JsonNote[] Notes, JsonRows Rows)
{
    /// <summary>The notes that hold for every column.</summary>
    public JsonNote[] Keys => Array.FindAll(Notes, note => !note.IsColumnUnit);

    public string Name => Path.Length == 0 ? "the top level" : string.Join('.', Path);

    /// <summary>Empty if no note gives one.</summary>
    public string UnitOf(string column) =>
        Array.Find(Notes, note => note.IsColumnUnit && note.Name == column)?.Text ?? "";
}

/// <summary>
/// Finds every list in JSON, however deep: records, rows, parallel arrays, or values keyed by time.
/// </summary>
internal sealed class JsonLists(FileScope scope)
{
    /// <summary>Smaller numbers that could be Excel's dates are far more often values.</summary>
    private const double EarliestUnixTime = 3e8;

    private readonly List<JsonList> lists = [];

    /// <summary>Records under one path with the same notes, as of one day after another, make one list.</summary>
    private readonly Dictionary<string, List<JsonElement>> records = [];

    public static List<JsonList> In(JsonElement root, FileScope scope)
    {
        var finder = new JsonLists(scope);
        finder.Visit(root, [], []);
        return finder.lists;
    }

    private static bool IsPlain(JsonElement value) =>
        value.ValueKind is not (JsonValueKind.Array or JsonValueKind.Object);

    private static bool IsTime(JsonElement value) =>
        IsPlain(value)
        && value.ToString() is var text
        && !(NumberText.Read(text).WithPoint < EarliestUnixTime)
        && StampText.DateIn(text) is not null;

    private static JsonElement First(JsonElement array) =>
        array.ValueKind == JsonValueKind.Array ? array.EnumerateArray().FirstOrDefault() : default;

    private static bool IsPlainArray(JsonElement value) =>
        First(value) is { ValueKind: not JsonValueKind.Undefined } first && IsPlain(first);

    private static bool IsKeyedByTime(JsonElement value) =>
        value.ValueKind == JsonValueKind.Object
        && value.EnumerateObject().Take(1).Any(first => StampText.DateIn(first.Name) is not null);

    private static IEnumerable<JsonElement> Children(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.Object => value.EnumerateObject().Select(field => field.Value),
            JsonValueKind.Array => value.EnumerateArray(),
            _ => [],
        };

    /// <summary>Whether a list with times lies anywhere inside, so that the value is a wrapper and no record.</summary>
    private static bool WrapsList(JsonElement value) =>
        Children(value)
            .Any(child =>
                !IsPlain(child)
                && (
                    IsKeyedByTime(child)
                    || IsTime(First(child))
                    || Children(First(child)).Any(IsTime)
                    || WrapsList(child)
                )
            );

    private static bool IsOneDay(JsonElement value) =>
        value.ValueKind == JsonValueKind.Object
        && DayRecords.IsDay([.. value.EnumerateObject().Select(field => (field.Name, field.Value))])
        && !WrapsList(value);

    private static int Size(JsonElement value) => JsonMarshal.GetRawUtf8Value(value).Length;

    private void Visit(JsonElement value, string[] path, JsonNote[] notes)
    {
        if (IsKeyedByTime(value) && !WrapsList(value))
        {
            Add(new(path, notes, JsonRows.OfKeyedRecords(value)));
        }
        else if (IsOneDay(value))
        {
            Add(new(path, notes, JsonRows.OfRecords([value])));
        }
        else if (value.ValueKind == JsonValueKind.Object)
        {
            VisitFields([.. value.EnumerateObject()], path, notes);
        }
        else if (First(value).ValueKind == JsonValueKind.Object && Children(value).Any(WrapsList))
        {
            foreach (var wrapper in value.EnumerateArray())
            {
                Visit(wrapper, path, notes);
            }
        }
        else if (First(value).ValueKind == JsonValueKind.Object)
        {
            var key = JsonSerializer.Serialize(new { path, notes });
            if (!records.TryGetValue(key, out var arrays))
            {
                records[key] = arrays = [];
                Add(new(path, notes, JsonRows.OfRecords(arrays.SelectMany(Children))));
            }

            arrays.Add(value);
        }
        else if (First(value).ValueKind == JsonValueKind.Array)
        {
            Add(new(path, notes, JsonRows.OfArrays(value)));
        }
        else if (Children(value).Any(cell => cell.ValueKind == JsonValueKind.Number))
        {
            scope.Ignore(string.Join('.', path), "It is a list of numbers without times.");
        }
    }

    private void VisitFields(JsonProperty[] fields, string[] path, JsonNote[] outer)
    {
        var notes = JsonNote.Among(fields, outer, scope);
        JsonElement Field(string name) => fields.FirstOrDefault(field => field.NameEquals(name)).Value;
        if (Field("columns").ValueKind == JsonValueKind.Array && Field("data").ValueKind == JsonValueKind.Array)
        {
            Add(new(path, notes, JsonRows.OfSplitFrame(Field("columns"), Field("index"), Field("data"))));
            fields = Array.FindAll(fields, field => field.Name is not ("columns" or "index" or "data"));
        }

        var keyed = Array.FindAll(fields, field =>
            IsKeyedByTime(field.Value) && IsPlain(Children(field.Value).First())
        );
        if (keyed.Length > 0)
        {
            Add(new(path, notes, JsonRows.OfKeyedColumns(keyed)));
        }

        var parallel = ParallelArrays(fields);
        if (parallel.Length > 0)
        {
            Add(new(path, notes, JsonRows.OfColumns(parallel)));
        }

        var taken = keyed.Concat(parallel).Select(field => field.Name).ToHashSet();
        foreach (var field in fields.Where(field => !IsPlain(field.Value) && !taken.Contains(field.Name)))
        {
            var name = JsonRows.Shortened(field.Name);
            Visit(field.Value, StampText.DateIn(name) is null ? [.. path, name] : path, notes);
        }
    }

    /// <summary>Arrays of unequal length are an error only if they are the bulk of their object.</summary>
    private JsonProperty[] ParallelArrays(JsonProperty[] fields)
    {
        var arrays = Array.FindAll(fields, field => IsPlainArray(field.Value));
        if (arrays.Length < 2)
        {
            return [];
        }

        ImportLimits.Require(arrays.Length, ImportLimits.Columns, "columns");
        var length = arrays[0].Value.GetArrayLength();
        var odd = Array.FindIndex(arrays, array => array.Value.GetArrayLength() != length);
        var areBulk = arrays.Max(array => Size(array.Value)) * 4L > fields.Max(field => Size(field.Value));
        return odd < 0 ? arrays
            : areBulk
                ? throw scope.Unpaired(arrays[0].Name, length, arrays[odd].Name, arrays[odd].Value.GetArrayLength())
            : [];
    }

    private void Add(JsonList list)
    {
        lists.Add(list);
        ImportLimits.Require(lists.Count, ImportLimits.Files, "lists in JSON");
    }
}
