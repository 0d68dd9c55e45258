using NodaTime;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure.Import.Labels;

namespace SpreadDesk.Infrastructure.Import.Curves;

/// <summary>
/// What the history of the European auction shows about prices whose headings do not say what they are.
/// </summary>
internal static class AuctionRules
{
    /// <summary>The first delivery day of quarter-hour products, 2025-10-01, begins here.</summary>
    private static readonly int FirstQuarterProduct = SeriesPoint.QuarterOf(Instant.FromUtc(2025, 9, 30, 22, 0));

    /// <returns>
    /// False for EXAA's prices, which ENTSO-E publishes under the same heading as the main auction's.
    /// </returns>
    public static bool Admit(Curve curve, FileScope scope)
    {
        var (points, zone) = (curve.Points, curve.Origin.Zone ?? scope.Zones.Wanted);
        if (curve.Series != Series.Price)
        {
            return true;
        }

        var inFile = scope with { FileName = curve.Origin.File };
        var name = Wording.Quote(curve.Origin.Column);
        var early = points.TakeWhile(point => point.Quarter < FirstQuarterProduct);
        var withinHours = early
            .Zip(early.Skip(1))
            .Where(pair => pair.Second.Minutes == 15 && pair.First.Quarter / 4 == pair.Second.Quarter / 4);
        var varies = withinHours.Any(pair => pair.First.Value != pair.Second.Value);
        if (varies && zone is ZoneNames.GermanZone or ZoneNames.FormerGermanZone or ZoneNames.Germany or "AT")
        {
            const string Sign = "varies within the hour before 2025-10-01, when the main day-ahead auction was hourly";
            if (!curve.IsVouchedFor)
            {
                inFile.Ignore(
                    curve.Origin.Column,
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
}
