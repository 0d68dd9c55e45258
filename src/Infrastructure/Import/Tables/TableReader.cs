using SpreadDesk.Infrastructure.Import.Labels;
using SpreadDesk.Infrastructure.Import.Merging;
using SpreadDesk.Infrastructure.Import.Weather;

namespace SpreadDesk.Infrastructure.Import.Tables;

/// <summary>
/// Reads any table in two passes: one to see what it offers and how it is written, and one for the numbers that are
/// taken.
/// </summary>
internal static class TableReader
{
    private const int LongestTitle = 150;

    /// <summary>Each costs a pass through the table.</summary>
    private const int MostStacksTaken = 64;

    private static readonly Phrases LicenceWords = new("license,licence,lizenz,cc by");

    public static List<ImportedColumn> Read(Table table, FileScope scope) =>
        OpenMeteoTable.Locations(table, scope) is { } locations
            ? OpenMeteoReader.Read(locations, scope)
            : Read([TableHead.Find(OmieFile.WithHeadings(table), scope)], scope);

    /// <summary>The tables of one file, whose columns are chosen among together.</summary>
    public static List<ImportedColumn> Read(TableHead[] heads, FileScope scope)
    {
        var surveys = Array.ConvertAll(heads, head => new TableSurvey(head, TimeColumnSearch.Find(head, scope), scope));
        var hints = HintsOf(heads, surveys[0].Footnotes, scope);
        var candidates = surveys.SelectMany(survey =>
            survey
                .Stacks.SelectMany(stack => stack.Candidates)
                .Where(candidate => !IsSpare(candidate, survey.Time.Head))
        );
        var choices = new ColumnChoice(scope, hints).Choose([.. candidates]).ToLookup(choice => choice.Candidate);
        return [.. surveys.SelectMany(survey => ReadChosen(survey, choices, hints.Publisher, scope))];
    }

    private static IEnumerable<ImportedColumn> ReadChosen(
        TableSurvey survey,
        ILookup<Candidate, Choice> choices,
        Publisher publisher,
        FileScope scope
    )
    {
        var (time, head) = (survey.Time, survey.Time.Head);
        var stacks = survey.Stacks.Where(stack => stack.Candidates.Any(choices.Contains)).ToArray();
        ImportLimits.Require(stacks.Length, MostStacksTaken, "kinds of row to take from one table");
        var statesMinutes = time.Length >= 0 || scope.Options.Minutes is not null;

        // The service's own export has a column called "minutes", and must come back as it was.
        var isExport = time.Length >= 0 && head.Headings[time.Length] == "minutes";
        foreach (var stack in stacks)
        {
            var (order, clock) = (
                survey.Notation.Order(publisher),
                TableClock.Of(survey, stack.Times[0].Clock, publisher, scope)
            );
            Choice[] taken = [.. stack.Candidates.SelectMany(candidate => choices[candidate])];
            var values = ReadValues(head.Table, stack, taken, survey.Notation, publisher, scope);
            var timeline = new Timeline(stack.Times, time, clock, order, scope);
            foreach (var (choice, numbers) in taken.Zip(values))
            {
                var points = new ColumnPoints(choice, numbers, stack, timeline, statesMinutes, scope).ToPoints();
                yield return choice.ToColumn(points, scope, publisher.Name, timeline.TimeZone) with
                {
                    IsVouchedFor = choice.IsMapped || isExport,
                };
            }
        }
    }

    /// <summary>An empty column after a trailing separator, or the row numbers that pandas writes first.</summary>
    private static bool IsSpare(Candidate candidate, TableHead head) =>
        candidate.Heading.Length == 0 && (candidate.Filled == 0 || (candidate.Column == 0 && head.HasHeadings));

    private static TableHints HintsOf(TableHead[] heads, List<string> footnotes, FileScope scope)
    {
        var head = heads[0];
        var licences = head.Titles.Where(title => new Words(title).Has(LicenceWords)).ToList();
        licences.ForEach(scope.Findings.Credit);
        var titles = string.Join(", ", head.Titles.Except(licences).Where(title => title.Length <= LongestTitle));
        var fileName = Path.GetFileNameWithoutExtension(scope.FileName.Replace('\\', '/'));
        var name = Label.OfName($"{fileName[..Math.Min(fileName.Length, LongestTitle)]}, {scope.Sheet}, {titles}");

        // In a file's name, MWh may well be the size of a battery.
        name = name.Unit.IsMoney ? name : name with { Unit = Label.OfName(titles).Unit };
        var footnoted = footnotes.Select(note => Label.OfName(note).Unit).Where(unit => unit.Measure is not null);
        name = name.Unit.IsStated ? name : name with { Unit = footnoted.FirstOrDefault(name.Unit) };

        // ENTSO-E's old price files name their zone in the heading of an empty column.
        var zone = head.Headings.FirstOrDefault(heading =>
            heading.StartsWith("BZN|", StringComparison.OrdinalIgnoreCase)
        );
        return new TableHints(
            Publisher.Recognise(heads.SelectMany(each => each.Headings.Concat(each.Contexts))),
            name,
            zone is null ? null : ZoneNames.Identify(zone)
        );
    }

    private static double[][] ReadValues(
        Table table,
        RowStack stack,
        Choice[] choices,
        Notation notation,
        Publisher publisher,
        FileScope scope
    )
    {
        scope.Limits.AddValues((long)stack.Times.Count * choices.Length);
        var values = choices.Select(_ => new double[stack.Times.Count]).ToArray();
        var marks = choices.Select(choice => notation.Mark(choice.Candidate.Column, publisher)).ToArray();
        using var rows = new TableRows(table);
        for (var index = 0; index < stack.Times.Count; index++)
        {
            rows.MoveTo(stack.Times[index].Row);
            for (var taken = 0; taken < choices.Length; taken++)
            {
                values[taken][index] = notation.Read(rows, choices[taken].Candidate.Column, marks[taken]);
            }
        }

        return values;
    }
}
