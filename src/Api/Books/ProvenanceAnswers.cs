using SpreadDesk.Api.Documentation;
using SpreadDesk.Api.Http;
using SpreadDesk.Domain.Books;
using SpreadDesk.Domain.Warranty;

namespace SpreadDesk.Api.Books;

internal sealed record DataVersionAnswer(
    [Doc("A market whose data was read.", Examples.Market)] string Market,
    [Doc("Its newest write at the time.", 412)] long Version,
    [Doc("The series read.", new[] { "price", "load", "wind" })] IReadOnlyList<string> Series
);

internal sealed record CarriedChargeAnswer(
    [Doc("The id of that schedule or bid.", Examples.OtherId)] Guid Id,
    [Doc("Its day.", "2025-06-11")] DateOnly Date,
    [Doc("The charge that it ended at.", 0.045)] double ChargeMwh
);

internal sealed record RevisedAnswer(
    [Doc("The market whose data was revised.", Examples.Market)] string Market,
    [Doc("The series; or calendar for the time zone and holidays, or charge for the one that it started at.", "wind")]
        string Series,
    [Doc("The first day that now reads differently.", Examples.Date)] DateOnly From,
    [Doc("The last.", Examples.Date)] DateOnly To
)
{
    public static RevisedAnswer Of(RevisedInput input) =>
        new(input.Market, input.Series, input.Dates.Start.ToDateOnly(), input.Dates.End.ToDateOnly());
}

internal sealed record CycleBudgetAnswer(
    [Doc("The cycles that the book's earlier days of this calendar year used.", 158.5)] double Used,
    [Doc("Those counted for its days with no schedule or bid: an even share each.", 3.0)] double Assumed,
    [Doc("What is left for this day and the rest of the year.", 203.5)] double Left,
    [Doc("How many days those are.", 203)] int DaysLeft,
    [Doc("How many past days' prices set cyclePrice.", 90)] int PastDays
)
{
    public static CycleBudgetAnswer Of(CycleBudget budget) =>
        new(budget.Used.Tidy(), budget.Assumed.Tidy(), budget.Left.Tidy(), budget.DaysLeft, budget.PastDays);
}
