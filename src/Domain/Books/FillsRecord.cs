using SpreadDesk.Domain.Bidding;

namespace SpreadDesk.Domain.Books;

/// <summary>The real auction beside the simulated one, on the settled days whose fills were reported.</summary>
/// <param name="MatchedDays">Those on which both accepted the same orders.</param>
/// <param name="ImbalanceDays">Those on which the accepted orders missed what the battery can do.</param>
internal sealed record FillsRecord(
    int ReportedDays,
    int MatchedDays,
    double SimulatedPayoff,
    double ReportedPayoff,
    int ImbalanceDays,
    double ImbalanceMwh
)
{
    public static FillsRecord Of(IEnumerable<CommittedDay> days)
    {
        BidOutcome[] reported =
        [
            .. days.Select(day => day.Outcome.Auction)
                .OfType<BidOutcome>()
                .Where(outcome => outcome.MatchesSimulation is not null),
        ];
        return new FillsRecord(
            reported.Length,
            reported.Count(outcome => outcome.MatchesSimulation == true),
            reported.Sum(outcome => outcome.SimulatedPayoff ?? 0),
            reported.Sum(outcome => outcome.Payoff ?? 0),
            reported.Count(outcome => outcome.Imbalance.TotalMwh > 0),
            reported.Sum(outcome => outcome.Imbalance.TotalMwh)
        );
    }
}
