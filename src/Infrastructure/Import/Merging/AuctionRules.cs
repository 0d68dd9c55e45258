using NodaTime;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure.Import.Labels;

namespace SpreadDesk.Infrastructure.Import.Merging;

/// <summary>
/// What the history of the European auction shows about prices whose headings do not say what they are.
/// </summary>
internal static class AuctionRules
{
    /// <summary>The first delivery day of quarter-hour products, 2025-10-01, begins here.</summary>
    private static readonly int FirstQuarterProduct = SeriesPoint.QuarterOf(Instant.FromUtc(2025, 9, 30, 22, 0));

    /// <summary>
    /// ENTSO-E's library files list EXAA's quarter-hours and the main auction's hours in one column, with nothing but
    /// their length to tell them apart.
    /// </summary>
    public static ImportedColumn WithoutSecondAuction(ImportedColumn column, FileScope scope)
    {
        if (column.Series != Series.Price || !HasExaa(column.Origin.Zone ?? scope.Zones.Wanted))
        {
            return column;
        }

        static bool IsEarlyQuarter(SeriesPoint point) =>
            point is { Minutes: 15 } && point.Quarter < FirstQuarterProduct;
        var starts = column.Points.Where(IsEarlyQuarter).Select(point => point.Quarter).ToHashSet();
        if (!column.Points.Exists(point => point.Minutes == 60 && starts.Contains(point.Quarter)))
        {
            return column;
        }

        (scope with { FileName = column.Origin.File }).Ignore(
            $"{column.Origin.Column} / 15 minutes, before 2025-10-01",
            Vocabulary.OtherAuction
        );
        return column with { Points = column.Points.FindAll(point => !IsEarlyQuarter(point)) };
    }

    /// <returns>
    /// False for EXAA's prices, which ENTSO-E publishes under the same heading as the main auction's.
    /// </returns>
    public static bool Admit(ImportedColumn column, FileScope scope)
    {
        var (points, zone) = (column.Points, column.Origin.Zone ?? scope.Zones.Wanted);
        if (column.Series != Series.Price)
        {
            return true;
        }

        var inFile = scope with { FileName = column.Origin.File };
        var name = Wording.Quote(column.Origin.Column);
        var early = points.TakeWhile(point => point.Quarter < FirstQuarterProduct);
        var withinHours = early
            .Zip(early.Skip(1))
            .Where(pair => pair.Second.Minutes == 15 && pair.First.Quarter / 4 == pair.Second.Quarter / 4);
        var varies = withinHours.Any(pair => pair.First.Value != pair.Second.Value);
        if (varies && HasExaa(zone))
        {
            const string Sign = "varies within the hour before 2025-10-01, when the main day-ahead auction was hourly";
            if (!column.IsVouchedFor)
            {
                inFile.Ignore(
                    column.Origin.Column,
                    $"It {Sign}, so it is EXAA's auction or intraday. Download the 60-minute prices, "
                        + "or name it in 'columns' to take it all the same."
                );
                return false;
            }

            inFile.Warn($"{name} {Sign}. It may be EXAA's auction.");
        }
        else if (!varies && withinHours.Any() && ZoneNames.EicOf(zone) is not null)
        {
            inFile.Warn($"{name} repeats each hour's price four times before 2025-10-01, when the auction was hourly.");
        }

        if (
            points[^1] is { Minutes: 60 } last
            && last.Quarter >= FirstQuarterProduct
            && scope.Zones.IsBuiltIn
            && zone is not ("CH" or "IE-SEM")
        )
        {
            inFile.Warn(
                $"{name} is hourly after 2025-10-01, when the auction moved to quarter-hours. These are means, "
                    + "and never replace stored quarter-hour prices."
            );
        }

        return true;
    }

    private static bool HasExaa(string zone) =>
        zone is ZoneNames.GermanZone or ZoneNames.FormerGermanZone or ZoneNames.Germany or "AT";
}
