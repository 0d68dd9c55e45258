using System.Text.Json;
using SpreadDesk.Infrastructure.Import.Cells;
using SpreadDesk.Infrastructure.Import.Labels;
using Field = (string Name, System.Text.Json.JsonElement Value);

namespace SpreadDesk.Infrastructure.Import.Json;

/// <summary>
/// A record that holds a whole day: <c>{"date": D, "prices": [1, 2]}</c>, or <c>[{"hour": 0, "price": 1}]</c> inside.
/// </summary>
internal static class DayRecords
{
    private const int FewestSlots = 23,
        MostSlots = 100;

    /// <summary>Not "created" or "updated", which are no delivery day.</summary>
    private static readonly Phrases DateNames = new("date,day,time,datum,delivery date,delivery day,business date");

    private static readonly Phrases SlotNames = new("hour,hours,period,periods,time,times");

    public static bool IsDay(IReadOnlyList<Field> record) =>
        record.Any(HasSlots)
        && record.Any(field =>
            field.Value.ValueKind == JsonValueKind.String
            && new Words(field.Name).Is(DateNames)
            && StampText.DateIn(field.Value.ToString()) is { Second: 0, Offset: null }
        );

    /// <summary>A row for each slot of a day, and any other record as it is. Bare numbers count from 1.</summary>
    /// <param name="fieldsOf">Flattens a slot's own record.</param>
    public static IEnumerable<IEnumerable<Field>> Rows(Field[] record, Func<JsonElement, IEnumerable<Field>> fieldsOf)
    {
        if (!IsDay(record))
        {
            return [record];
        }

        var lists = Array.FindAll(record, HasSlots);
        var isNumbered = lists.Any(list =>
            list.Value[0].ValueKind == JsonValueKind.Object || new Words(list.Name).Is(SlotNames)
        );
        IEnumerable<Field> Slot(Field list, int slot) =>
            slot >= list.Value.GetArrayLength() ? []
            : list.Value[slot].ValueKind != JsonValueKind.Object ? [(list.Name, list.Value[slot])]
            : fieldsOf(list.Value[slot])
                .Select(field => IsSlotName(field) ? field : field with { Name = $"{list.Name} {field.Name}" });
        return Enumerable
            .Range(0, lists.Max(list => list.Value.GetArrayLength()))
            .Select(slot =>
                record
                    .Where(field => !HasSlots(field))
                    .Concat(isNumbered ? [] : [("period", JsonSerializer.SerializeToElement(slot + 1))])
                    .Concat(lists.SelectMany(list => Slot(list, slot)))
            );
    }

    private static bool IsSlotName(Field field) => new Words(field.Name).Is(SlotNames);

    private static bool HasSlots(Field field) =>
        field.Value.ValueKind == JsonValueKind.Array && field.Value.GetArrayLength() is >= FewestSlots and <= MostSlots;
}
