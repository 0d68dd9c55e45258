using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Infrastructure.Import.Curves;

/// <summary>The values that one column gave, in the market's units.</summary>
/// <param name="Points">In order of their starts. They may still overlap.</param>
/// <param name="IsVouchedFor">The sender chose the column, or the service wrote it.</param>
internal sealed record Curve(Series Series, List<SeriesPoint> Points, Origin Origin, bool IsVouchedFor);
