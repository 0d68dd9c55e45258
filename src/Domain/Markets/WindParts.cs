using NodaTime;

namespace SpreadDesk.Domain.Markets;

/// <summary>
/// Wind, which may be stored as a total or as its onshore and offshore parts. Where both parts have a value, their sum
/// counts unless the total is newer than either. One part never replaces a total. Onshore alone is the wind only before
/// the first day of offshore. If the market's totals began earlier, it must also be known to have had no offshore
/// farms.
/// </summary>
internal sealed class WindParts(SeriesLog total, SeriesLog onshore, SeriesLog offshore, Market market)
{
    public (int First, int Last)? Extent =>
        onshore.Extent is not { } land || (offshore.Extent is null && OnshoreAloneUntil(Vintage.Newest) <= land.First)
            ? total.Extent
            : SeriesLog.Union(total.Extent, onshore.Extent, offshore.Extent);

    /// <summary>The quarter-hour before which onshore alone is the market's wind.</summary>
    public int OnshoreAloneUntil(Vintage vintage)
    {
        if (onshore.FirstQuarter(vintage) is not { } start)
        {
            return int.MinValue;
        }

        LocalDate? stored = offshore.FirstQuarter(vintage) is { } first
            ? market.DateOf(SeriesPoint.StartOf(first))
            : null;
        var possible = total.FirstQuarter(vintage) < start ? BiddingZones.OffshoreWindFrom(market.Id) : null;
        return new[] { stored, possible }.Min() is { } date
            ? SeriesPoint.QuarterOf(DeliveryDay.StartOf(date, market.TimeZone))
            : int.MaxValue;
    }

    public QuarterGrid Grid(int firstQuarter, int count, Vintage vintage)
    {
        var wind = total.Grid(firstQuarter, count, vintage);
        if (onshore.EverExtent is null)
        {
            return wind;
        }

        var (land, sea) = (onshore.Grid(firstQuarter, count, vintage), offshore.Grid(firstQuarter, count, vintage));
        int? aloneUntil = null;
        for (var index = 0; index < count; index++)
        {
            var (stored, sum) = (wind[index], Sum(land[index], sea[index]));
            if (
                sum.HasValue
                && (!stored.HasValue || sum.Source.IsNewerThan(stored.Source))
                && !LiesBetween(stored, land[index], sea[index])
            )
            {
                wind[index] = sum;
            }
            else if (
                !stored.HasValue
                && land[index].HasValue
                && firstQuarter + index < (aloneUntil ??= OnshoreAloneUntil(vintage))
            )
            {
                wind[index] = land[index];
            }
        }

        return wind;
    }

    /// <summary>Whether a value of a part is no share of the wind, for want of the other part.</summary>
    public bool LeavesOut(Revision part)
    {
        var (start, count) = Revision.QuartersOf(part.Block);
        var (land, sea) = (onshore.Grid(start, count, Vintage.Newest), offshore.Grid(start, count, Vintage.Newest));
        var (stored, wind) = (total.Grid(start, count, Vintage.Newest), Grid(start, count, Vintage.Newest));
        return part.Reverses is null
            && part.Points.Select(point => point.Quarter - start)
                .Any(index =>
                    !(land[index].HasValue && (sea[index].HasValue || wind[index] == land[index]))
                    || LiesBetween(stored[index], land[index], sea[index])
                );
    }

    /// <summary>Whether a total replaced both parts, and only one of them has been stored again since.</summary>
    private static bool LiesBetween(QuarterGrid.Cell stored, QuarterGrid.Cell a, QuarterGrid.Cell b) =>
        stored.HasValue
        && a.HasValue
        && b.HasValue
        && (
            (a.Source.IsNewerThan(stored.Source) && stored.Source.IsNewerThan(b.Source))
            || (b.Source.IsNewerThan(stored.Source) && stored.Source.IsNewerThan(a.Source))
        );

    private static QuarterGrid.Cell Sum(QuarterGrid.Cell a, QuarterGrid.Cell b)
    {
        var value = a.Point.Value + b.Point.Value;
        if (!a.HasValue || !b.HasValue || !SeriesPoint.IsStorable(value))
        {
            return default;
        }

        var finer = a.Point.Minutes <= b.Point.Minutes ? a.Point : b.Point;
        return new(
            new SeriesPoint(finer.Quarter, finer.Minutes, value),
            a.Source.IsNewerThan(b.Source) ? a.Source : b.Source
        );
    }
}
