using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Infrastructure.Import.Merging;

/// <summary>The values that one column gave, in the market's units.</summary>
/// <param name="Points">In order of their starts. They may still overlap.</param>
/// <param name="IsVouchedFor">The sender chose the column, or the service wrote it.</param>
internal sealed record ImportedColumn(Series Series, List<SeriesPoint> Points, Origin Origin, bool IsVouchedFor)
{
    /// <summary>Nobody named the series' site, so its name was made from its coordinates.</summary>
    public bool HasCoordinatesAsSite { get; init; }
}
