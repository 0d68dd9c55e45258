using SpreadDesk.Domain.Markets;
using static SpreadDesk.Domain.Markets.BiddingZones;

namespace SpreadDesk.Domain.Checks.Rules;

/// <summary>
/// Prices beyond the European auction's limits. Those widen after a price comes near them, a step at a time.
/// </summary>
internal static class AuctionLimitRule
{
    private const double MostWidening = 1.5;

    public static Finding? Judge(Evidence evidence)
    {
        if (
            evidence.Series != Series.Price
            || evidence.Today.Day.Market.Currency != "EUR"
            || !IsBeyond(1, evidence.Today)
        )
        {
            return null;
        }

        var isStop = IsBeyond(MostWidening, evidence.Today) && evidence.IsOutOfCharacter(day => IsBeyond(1, day));
        return new Finding(
            "out-of-range",
            isStop ? Severity.Stop : Severity.Note,
            $"lies beyond the auction's usual limits of {PriceFloorEur.Text()} to {PriceCapEur.Text()} EUR/MWh. Was a "
                + "decimal mark lost, or does a number stand for missing? Check it against the exchange's result."
        );
    }

    private static bool IsBeyond(double factor, DayProfile day) =>
        day.Lowest < factor * PriceFloorEur || day.Highest > factor * PriceCapEur;
}
