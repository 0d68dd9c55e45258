using System.Text.Json;
using SpreadDesk.Domain;
using SpreadDesk.Infrastructure.Import.Labels;
using SpreadDesk.Infrastructure.Import.Merging;
using SpreadDesk.Infrastructure.Import.Tables;
using SpreadDesk.Infrastructure.Import.Weather;

namespace SpreadDesk.Infrastructure.Import.Json;

/// <summary>
/// Reads all the lists of a JSON file together, so that today's and tomorrow's are joined, and zones, series and
/// auctions are chosen among as columns are.
/// </summary>
internal static class JsonFile
{
    public static List<ImportedColumn> Read(ArraySegment<byte> utf8, FileScope scope)
    {
        List<(JsonList List, Table Table)> found;
        try
        {
            using var document = JsonText.Parse(utf8);
            if (OpenMeteoJson.Locations(document.RootElement, scope) is { } locations)
            {
                return OpenMeteoReader.Read(locations, scope);
            }

            found = JsonLists
                .In(document.RootElement, scope)
                .ConvertAll(list => (list, list.Rows.ToTable(list.Keys, scope.Limits)));
        }
        catch (JsonException error)
        {
            throw scope.Unreadable(
                $"The JSON is not valid, or is nested more than {ImportLimits.Nesting} deep, at line "
                    + $"{error.LineNumber + 1}, position {error.BytePositionInLine + 1}."
            );
        }
        catch (InvalidOperationException)
        {
            throw scope.Unreadable("The JSON has a text that is not valid Unicode.");
        }

        return TableReader.Read(Named(WithTimes(found, scope)), scope);
    }

    private static List<(JsonList List, TableHead Head)> WithTimes(
        List<(JsonList List, Table Table)> found,
        FileScope scope
    )
    {
        var timed = new List<(JsonList, TableHead)>();
        foreach (var (list, table) in found)
        {
            try
            {
                timed.Add((list, TableHead.Find(table, scope)));
            }
            catch (RefusalException refusal) when (refusal.Code == FileScope.NoTable && found.Count > 1)
            {
                scope.Ignore(list.Name, "It has no rows of a time and a value.");
            }
        }

        return timed.Count > 0
            ? timed
            : throw scope.Refusal(
                FileScope.NoTable,
                "The JSON has no rows with times: it needs a list of records, or arrays of times and values."
            );
    }

    /// <summary>
    /// What tells a list from the others is read with its headings. What they all share is read like a title, and only
    /// if every word is understood: "currentSubscription" does not make a price a later revision.
    /// </summary>
    private static TableHead[] Named(List<(JsonList List, TableHead Head)> timed)
    {
        static IEnumerable<string> Names(JsonList list) =>
            list.Path.Concat(list.Keys.Where(note => !RowClocks.IsHeading(note.Name)).Select(note => note.Text));
        var shared = timed
            .Select(table => Names(table.List))
            .Aggregate((all, own) => [.. all.Intersect(own)])
            .ToArray();
        string[] titles =
        [
            .. timed[0]
                .List.Path.Intersect(shared)
                .Where(name => Label.OfHeading(name).UnknownWords is [])
                .Select(name => KeyColumns.IsZone(name) ? ZoneNames.Identify(name) : name),
        ];
        return
        [
            .. timed.Select(table =>
                table.Head with
                {
                    Titles = [.. table.Head.Titles, .. titles],
                    Contexts = Array.ConvertAll(table.Head.Headings, table.List.UnitOf),
                    ListNames = [.. Names(table.List).Except(shared)],
                }
            ),
        ];
    }
}
