using SpreadDesk.Domain;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure.Storage;

namespace SpreadDesk.Api.MarketSeries;

/// <summary>Says where a write did less, or more, than its sender would expect.</summary>
internal static class WriteWarnings
{
    public static IEnumerable<string> Of(SeriesReceipt receipt)
    {
        foreach (var change in receipt.Changes)
        {
            if (change.Superseded > 0)
            {
                yield return $"{change.Superseded} values of '{change.Series}' are not the newest, because others "
                    + "became known after 'knownAt'. To correct those, send them again without 'knownAt'.";
            }

            if (change.Corrected > 0)
            {
                yield return $"{change.Corrected} prices correct ones that were known after 'knownAt'. An auction has "
                    + "one result, so they also count as the newest from now on.";
            }
        }

        if (receipt.UnusedWindParts is [_, ..] parts)
        {
            yield return $"Some of {Wording.List(parts.Select(part => $"'{part}'"))} does not count as wind, because a "
                + "part never passes for the total. Store both parts, with zeros where there is no offshore wind, or "
                + "store the total as 'wind'.";
        }
    }

    public static IEnumerable<string> OfDay(SeriesValues posted, SeriesChange change, DeliveryDay day)
    {
        var missingMinutes = (day.HourCount * 60) - posted.Points.Sum(point => point.Minutes);
        if (missingMinutes > 0)
        {
            yield return $"'{posted.Series}' has nulls for {missingMinutes} minutes. Any earlier values stay there; "
                + "a gap of up to two hours is bridged.";
        }

        if (change.Coarser > 0)
        {
            yield return $"{change.Coarser} hourly prices were not stored, because the quarter-hour prices of those "
                + "hours are. Correct those with quarter-hour prices.";
        }
    }
}
