using System.Globalization;
using System.Xml;
using NodaTime;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure.Import.Cells;
using SpreadDesk.Infrastructure.Import.Labels;
using SpreadDesk.Infrastructure.Import.Merging;

namespace SpreadDesk.Infrastructure.Import.Files;

/// <summary>
/// Reads a market document of the ENTSO-E Transparency Platform. Its codes are put into words, and then judged like
/// headings.
/// </summary>
internal sealed class EntsoeDocument(FileScope scope)
{
    private const string SourceName = "ENTSO-E XML";

    private static readonly XmlReaderSettings Settings = new()
    {
        DtdProcessing = DtdProcessing.Prohibit,
        XmlResolver = null,
        IgnoreWhitespace = true,
        CloseInput = true,
    };

    /// <summary>The last text seen of each element: in the document's head, and in the TimeSeries being read.</summary>
    private readonly Dictionary<string, string> head = [],
        fields = [];
    private readonly List<(int Position, double Value)> period = [];
    private readonly Dictionary<(string Heading, string Zone, int Minutes), List<SeriesPoint>> found = [];
    private int line;

    public static List<ImportedColumn> Read(ArraySegment<byte> utf8, FileScope scope)
    {
        var document = new EntsoeDocument(scope);
        try
        {
            using var reader = XmlReader.Create(new StreamReader(utf8.Open()), Settings);
            document.ReadElements(reader);
        }
        catch (XmlException error)
        {
            var place = error.LineNumber > 0 ? $" at line {error.LineNumber}, position {error.LinePosition}" : "";
            throw scope.Unreadable($"The XML is not well formed{place}, or has a DOCTYPE, which is not allowed.");
        }

        return document.Choose();
    }

    private void ReadElements(XmlReader reader)
    {
        reader.MoveToContent();
        var root = reader.LocalName;
        if (!root.EndsWith("_MarketDocument", StringComparison.Ordinal))
        {
            throw scope.Unreadable(
                $"The root element is {Wording.Quote(root)}. "
                    + "Of XML and HTML, only ENTSO-E's market documents can be read."
            );
        }

        var (element, current) = ("", head);
        while (reader.Read())
        {
            line = ((IXmlLineInfo)reader).LineNumber;
            switch (reader.NodeType, reader.LocalName)
            {
                case (XmlNodeType.Element, _) when reader.Depth > ImportLimits.Nesting:
                    throw scope.Refusal("too-deep", $"The XML is nested more than {ImportLimits.Nesting} deep.");
                case (XmlNodeType.Element, "TimeSeries"):
                    fields.Clear();
                    current = fields;
                    break;
                case (XmlNodeType.Element, var name):
                    element = name;
                    break;
                case (XmlNodeType.Text or XmlNodeType.CDATA, _):
                    current[element] = reader.Value.Trim();
                    ImportLimits.Require(current.Count, ImportLimits.Columns, "kinds of element");
                    break;
                case (XmlNodeType.EndElement, "Point"):
                    EndPoint();
                    break;
                case (XmlNodeType.EndElement, "Period"):
                    EndPeriod();
                    break;
            }
        }

        if (root.StartsWith("Acknowledgement", StringComparison.Ordinal))
        {
            scope.Ignore(
                "Acknowledgement",
                $"ENTSO-E sent no data, and gave as its reason {Wording.Quote(head.GetValueOrDefault("text", ""))}."
            );
        }
        else if (found.Count == 0)
        {
            scope.Ignore(root, "The document has no TimeSeries in steps of 15, 30 or 60 minutes.");
        }
    }

    private void EndPoint()
    {
        fields.Remove("position", out var position);
        if (!int.TryParse(position, CultureInfo.InvariantCulture, out var place) || place < 1)
        {
            throw Bad("position", position, "is not a whole number from 1.");
        }

        var name = fields.ContainsKey("price.amount") ? "price.amount" : "quantity";
        var value = double.NaN;
        if (
            fields.Remove(name, out var text)
            && !NumberText.IsMissing(text)
            && !(
                double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value)
                && SeriesPoint.IsStorable(value)
            )
        )
        {
            throw Bad(name, text, "is not a number that a price or a power can be.");
        }

        period.Add((place, value));
    }

    private void EndPeriod()
    {
        var (heading, zone) = EntsoeCodes.Describe(name =>
            fields.GetValueOrDefault(name) ?? head.GetValueOrDefault(name)
        );
        var resolution = fields.GetValueOrDefault("resolution", "");
        if (StampText.MinutesOf(resolution) is not { } minutes)
        {
            scope.Ignore(heading, $"Its step is {Wording.Quote(resolution)}, not 15, 30 or 60 minutes.");
            period.Clear();
            return;
        }

        if (!found.TryGetValue((heading, zone, minutes), out var points))
        {
            scope.Limits.AddCandidates(1);
            found[(heading, zone, minutes)] = points = [];
        }

        var (first, step) = (QuarterOf("start"), minutes / 15);
        var slots = (QuarterOf("end") - first) / step;
        var omitsRepeats = fields.GetValueOrDefault("curveType") == "A03";
        period.Sort();
        for (var index = 0; index < period.Count; index++)
        {
            var (position, value) = period[index];
            if (position > slots)
            {
                throw Bad(
                    "position",
                    Wording.Text(position),
                    $"lies beyond its Period, which has {Math.Max(slots, 0)} slots."
                );
            }

            var next = index + 1 < period.Count ? Math.Min(period[index + 1].Position, slots + 1) : slots + 1;
            var count =
                double.IsNaN(value) ? 0
                : omitsRepeats ? Math.Max(next - position, 1)
                : 1;
            scope.Limits.AddValues(count);
            for (var slot = position - 1; slot < position - 1 + count; slot++)
            {
                points.Add(new SeriesPoint(first + (slot * step), minutes, value));
            }
        }

        period.Clear();
    }

    private int QuarterOf(string element)
    {
        fields.Remove(element, out var text);
        return
            StampText.DateIn(text) is { Date: DateForm.Certain, Offset: { } offset } stamp
            && stamp.ToLocal(DateOrder.DayFirst)?.WithOffset(offset).ToInstant() is { } instant
            && instant.ToUnixTimeSeconds() % 900 == 0
            ? SeriesPoint.QuarterOf(instant)
            : throw Bad(element, text, "is not a quarter-hour in UTC, like 2025-03-30T23:00Z.");
    }

    private RefusalException Bad(string element, string? text, string problem) =>
        scope.Refusal("bad-cell", $"Line {line}, element '{element}': {Wording.Quote(text ?? "")} {problem}");

    private List<ImportedColumn> Choose()
    {
        // Every kind of series counts as the same column, so that they are joined and not set against each other.
        var candidates = new Dictionary<Candidate, List<SeriesPoint>>();
        foreach (var ((heading, zone, _), points) in found)
        {
            candidates[
                new Candidate(column: 0, heading, context: "", RowKey.OfZone(zone))
                {
                    Filled = points.Count,
                    Numbers = points.Count,
                }
            ] = points;
        }

        return new ColumnChoice(scope, TableHints.None)
            .Choose([.. candidates.Keys])
            .ConvertAll(choice =>
            {
                var points = candidates[choice.Candidate]
                    .Select(point => choice.Convert(point, scope))
                    .OrderBy(point => point.Quarter);
                return choice.ToColumn([.. points], scope, SourceName, DateTimeZone.Utc.Id);
            });
    }
}
