using System.Text.Json;
using SpreadDesk.Infrastructure.Import.Labels;
using SpreadDesk.Infrastructure.Import.Tables;

namespace SpreadDesk.Infrastructure.Import.Json;

/// <summary>A text beside a list that says what it holds, such as its unit.</summary>
/// <param name="IsColumnUnit">It is the unit of the list's column of that name.</param>
internal sealed record JsonNote(string Name, string Text, bool IsColumnUnit = false)
{
    private static readonly Phrases Descriptions = new(
        "meta,metadata,header,info,information,params,parameters,query,request,settings,config,properties"
    );

    private static readonly Phrases Units = new("unit,units");

    /// <summary>
    /// The notes of an object, and of those in it that describe it. Each replaces one of its name from further out.
    /// </summary>
    public static JsonNote[] Among(JsonProperty[] fields, JsonNote[] outer, FileScope scope)
    {
        var notes = new List<JsonNote>(outer);
        void Add(JsonProperty field, bool isColumnUnit)
        {
            notes.RemoveAll(note => field.NameEquals(note.Name));
            notes.Add(new(field.Name, JsonRows.Shortened(field.Value.ToString()), isColumnUnit));
            ImportLimits.Require(notes.Count, ImportLimits.Columns, "columns");
        }

        JsonProperty[] all = [.. Inside(fields, Descriptions), .. fields];
        foreach (var field in all)
        {
            var isText = field.Value.ValueKind == JsonValueKind.String;
            if (isText && field.NameEquals("license_info"))
            {
                scope.Findings.Credit(field.Value.ToString());
            }
            else if (
                (isText && KeyColumns.IsKeyHeading(field.Name))
                || ((isText || field.Value.ValueKind == JsonValueKind.Number) && RowClocks.IsHeading(field.Name))
            )
            {
                Add(field, isColumnUnit: false);
            }
        }

        foreach (var field in Inside(all, Units).Where(field => field.Value.ValueKind == JsonValueKind.String))
        {
            Add(field, isColumnUnit: true);
        }

        // Home Assistant's Nord Pool sensor says so apart from its unit.
        var inCents = all.Any(field =>
            field.NameEquals("price_in_cents") && field.Value.ValueKind == JsonValueKind.True
        );
        return inCents ? [.. notes, new("unit", "cents")] : [.. notes];
    }

    private static IEnumerable<JsonProperty> Inside(JsonProperty[] fields, Phrases names) =>
        fields
            .Where(field => field.Value.ValueKind == JsonValueKind.Object && new Words(field.Name).Has(names))
            .SelectMany(field => field.Value.EnumerateObject());
}
