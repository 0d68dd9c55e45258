using SpreadDesk.Domain;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure.Import.Curves;

namespace SpreadDesk.Infrastructure.Import.Labels;

/// <summary>What the rows of one stack have in common, in a table that stacks zones, auctions or series.</summary>
/// <param name="Text">The other keys' cells, such as "Sequence 2, EUR".</param>
internal sealed record RowKey(string? Zone, string Text)
{
    public static RowKey OfZone(string zone) => new(zone.Length == 0 ? null : ZoneNames.Identify(zone), "");
}

/// <summary>One column of one stack of rows: values that might be a series.</summary>
/// <param name="context">The cells above and below the heading, such as a group or a unit.</param>
internal sealed class Offer(int column, string heading, string context, RowKey key)
{
    public int Column => column;

    public string Heading => heading;

    public string Context => context;

    public RowKey Key => key;

    /// <summary>As reports and mappings call it.</summary>
    public string Name { get; } =
        string.Join(
            " / ",
            new[] { heading.Length > 0 ? heading : $"column {column + 1}", key.Zone, key.Text }.Where(part =>
                part?.Length > 0
            )
        );

    /// <summary>Cells that are not missing.</summary>
    public int Filled { get; set; }

    public int Numbers { get; set; }
}

/// <summary>An offer that is taken as a series.</summary>
/// <param name="IsMapped">The sender chose it, so it is taken whatever it seems to be.</param>
internal sealed record Choice(Offer Offer, Series Series, Label Label, bool IsMapped = false)
{
    public SeriesPoint Convert(SeriesPoint point, FileScope scope)
    {
        var factor = Label.Unit.Factor(Series, point.Minutes);
        var value = factor == 1 ? point.Value : Math.Round(point.Value * factor, 8);
        return SeriesPoint.IsStorable(value)
            ? new SeriesPoint(point.Quarter, point.Minutes, value)
            : throw scope.Refusal(
                "bad-cell",
                $"{Wording.Quote(Offer.Name)} is too large at {point.Start.Iso(scope.Market.TimeZone)} for its "
                    + "unit. Give the right one as 'unit'."
            );
    }

    public Curve ToCurve(List<SeriesPoint> points, FileScope scope, string source, string timeZone) =>
        new(
            Series,
            points,
            new Origin(scope.Name, source, Offer.Name, Label.Zone, Label.Unit.Describe(Series, scope.Market), timeZone),
            IsMapped
        );
}
