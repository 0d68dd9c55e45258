using SpreadDesk.Domain;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure.Import.Merging;
using SpreadDesk.Infrastructure.Import.Tables;

namespace SpreadDesk.Infrastructure.Import.Labels;

/// <summary>What the rows of one stack have in common, in a table that stacks zones, auctions or series.</summary>
/// <param name="Text">The other keys' cells, such as "Sequence 2, EUR".</param>
/// <param name="Site">Where a weather forecast is for.</param>
/// <param name="IsBiddingZone">False where the rows say that they are for a control area or a country.</param>
internal sealed record RowKey(string? Zone, string Text, string? Site = null, bool IsBiddingZone = true)
{
    public static RowKey OfZone(string zone) => new(zone.Length == 0 ? null : ZoneNames.Identify(zone), "");
}

/// <summary>One column of one stack of rows: values that might be a series.</summary>
/// <param name="context">The cells above and below the heading, such as a group or a unit.</param>
/// <param name="table">The table that it is in, where a file has several that are read together.</param>
internal sealed class Candidate(int column, string heading, string context, RowKey key, Table? table = null)
{
    public Table? Table => table;
    public int Column => column;

    public string Heading => heading;

    public string Context => context;

    public RowKey Key => key;

    /// <summary>As reports and mappings call it.</summary>
    public string Name { get; } =
        string.Join(
            " / ",
            new[]
            {
                heading.Length > 0 ? heading : $"column {column + 1}",
                key.Zone,
                key.Site,
                key.Text,
                key.IsBiddingZone ? null : "not the bidding zone",
            }.Where(part => part?.Length > 0)
        );

    /// <summary>Cells that are not missing.</summary>
    public int Filled { get; set; }

    public int Numbers { get; set; }

    /// <summary>Of the numbers' absolute values.</summary>
    public double SumOfSizes { get; set; }
}

/// <summary>A candidate that is taken as a series.</summary>
/// <param name="IsMapped">The sender chose it, so it is taken whatever it seems to be.</param>
internal sealed record Choice(Candidate Candidate, Series Series, Label Label, bool IsMapped = false)
{
    public SeriesPoint Convert(SeriesPoint point, FileScope scope)
    {
        var value = Label.Unit.Convert(point.Value, Series, point.Minutes);
        return SeriesPoint.IsStorable(value)
            ? new SeriesPoint(point.Quarter, point.Minutes, value)
            : throw scope.Refusal(
                "bad-cell",
                $"{Wording.Quote(Candidate.Name)} is too large at {point.Start.Iso(scope.Market.TimeZone)} for its "
                    + "unit. Give the right one as 'unit'."
            );
    }

    public ImportedColumn ToColumn(List<SeriesPoint> points, FileScope scope, string publisher, string timeZone) =>
        new(
            Series,
            points,
            new Origin(
                scope.Name,
                publisher,
                Candidate.Name,
                Label.Zone,
                Label.Unit.Describe(Series, scope.Market),
                timeZone
            ),
            IsMapped
        );
}
