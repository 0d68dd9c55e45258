using SpreadDesk.Infrastructure.Import.Curves;
using SpreadDesk.Infrastructure.Import.Labels;

namespace SpreadDesk.Infrastructure.Import.Tables;

/// <summary>
/// Reads any table in two passes: one to see what it offers and how it is written, and one for the numbers that are
/// taken.
/// </summary>
internal static class TableReader
{
    private const int LongestTitle = 150;

    /// <summary>Each costs a pass through the table.</summary>
    private const int MostStacksTaken = 32;

    private static readonly Phrases LicenceWords = new("license,licence,lizenz,cc by");

    public static List<Curve> Read(Table table, FileScope scope)
    {
        try
        {
            return Read(TableHead.Find(table, scope), scope);
        }
        catch (NotSupportedException)
        {
            // How Sep reports a row of many megabytes.
            throw scope.Unreadable(
                "A row is too long to be one of a table. Look for a quotation mark that is not closed."
            );
        }
    }

    private static List<Curve> Read(TableHead head, FileScope scope)
    {
        var time = TimeColumns.Find(head, scope);
        var survey = new TableSurvey(head, time, scope);
        var hints = HintsOf(head, scope);
        var choices = new ColumnChoice(scope, hints).Choose([
            .. survey.Stacks.SelectMany(stack => stack.Offers).Where(offer => !IsSpare(offer, head)),
        ]);
        if (choices.Count == 0)
        {
            return [];
        }

        var (order, clock) = (survey.Notation.Order(hints.Source), TableClock.Of(time, hints.Source, scope));
        var statesMinutes = time.Length >= 0 || scope.Options.Minutes is not null;
        var byOffer = choices.ToLookup(choice => choice.Offer);
        var stacks = survey.Stacks.Where(stack => stack.Offers.Any(byOffer.Contains)).ToArray();
        ImportLimits.Require(stacks.Length, MostStacksTaken, "kinds of row to take from one table");

        // The service's own export has a column called "minutes", and must come back as it was.
        var isExport = time.Length >= 0 && head.Headings[time.Length] == "minutes";
        var curves = new List<Curve>();
        foreach (var stack in stacks)
        {
            Choice[] taken = [.. stack.Offers.SelectMany(offer => byOffer[offer])];
            var values = ReadValues(head.Table, stack, taken, survey.Notation, hints.Source, scope);
            var timeline = new Timeline(stack.Times, time, clock, order, scope);
            foreach (var (choice, numbers) in taken.Zip(values))
            {
                var points = new ColumnPoints(choice, numbers, stack, timeline, statesMinutes, scope).ToPoints();
                curves.Add(
                    choice.ToCurve(points, scope, hints.Source.Name, timeline.TimeZone) with
                    {
                        IsVouchedFor = choice.IsMapped || isExport,
                    }
                );
            }
        }

        return curves;
    }

    /// <summary>An empty column after a trailing separator, or the row numbers that pandas writes first.</summary>
    private static bool IsSpare(Offer offer, TableHead head) =>
        offer.Heading.Length == 0 && (offer.Filled == 0 || (offer.Column == 0 && head.HasHeadings));

    private static TableHints HintsOf(TableHead head, FileScope scope)
    {
        var licences = head.Titles.Where(title => new Words(title).Has(LicenceWords)).ToList();
        licences.ForEach(scope.Findings.Credit);
        var titles = string.Join(", ", head.Titles.Except(licences).Where(title => title.Length <= LongestTitle));
        var fileName = Path.GetFileNameWithoutExtension(scope.FileName.Replace('\\', '/'));
        var name = Label.OfName($"{fileName[..Math.Min(fileName.Length, LongestTitle)]}, {scope.Sheet}, {titles}");

        // In a file's name, MWh may well be the size of a battery.
        name = name.Unit.IsMoney ? name : name with { Unit = Label.OfName(titles).Unit };

        // ENTSO-E's old price files name their zone in the heading of an empty column.
        var zone = head.Headings.FirstOrDefault(heading =>
            heading.StartsWith("BZN|", StringComparison.OrdinalIgnoreCase)
        );
        return new TableHints(
            Source.Recognise(head.Headings.Concat(head.Contexts)),
            name,
            zone is null ? null : ZoneNames.Identify(zone)
        );
    }

    private static double[][] ReadValues(
        Table table,
        RowStack stack,
        Choice[] choices,
        Notation notation,
        Source source,
        FileScope scope
    )
    {
        scope.Limits.AddValues((long)stack.Times.Count * choices.Length);
        var values = choices.Select(_ => new double[stack.Times.Count]).ToArray();
        var marks = choices.Select(choice => notation.Mark(choice.Offer.Column, source)).ToArray();
        using var rows = new TableRows(table);
        for (var index = 0; index < stack.Times.Count; index++)
        {
            rows.MoveTo(stack.Times[index].Row);
            for (var taken = 0; taken < choices.Length; taken++)
            {
                values[taken][index] = notation.Read(rows, choices[taken].Offer.Column, marks[taken]);
            }
        }

        return values;
    }
}
