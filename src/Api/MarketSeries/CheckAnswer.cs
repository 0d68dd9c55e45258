using SpreadDesk.Api.Documentation;
using SpreadDesk.Domain.Checks;

namespace SpreadDesk.Api.MarketSeries;

internal sealed record CheckAnswer(
    [Doc("The series.", "solar")] string Series,
    [Doc(
        "What it looks like: wrong-unit, wrong-level, unusual-level, negative, out-of-range, all-zero, flat, "
            + "repeated, copied, swapped, night-output, shifted, spike, dropout or odd-shape.",
        "shifted"
    )]
        string Code,
    [Doc("stop: no schedule or bid rests on it unless it is accepted. note: worth a look.", "stop")] string Severity,
    [Doc("What is wrong, and what to do.", "'solar' for 2025-06-12 runs about 2 hours early against the sun.")]
        string Detail,
    [Doc("The market whose series it is.", Examples.Market)] string Market,
    [Doc("The day of the values; the newest, if there are several.", Examples.Date)] DateOnly Date,
    [Doc("On how many days it was found.", 1)] int Days
)
{
    public const string ListDoc = "What looks wrong in the inputs, with the stops first.";

    public static CheckAnswer[] Of(IEnumerable<InputCheck> checks) =>
        [
            .. checks.Select(check => new CheckAnswer(
                check.Series.Name(),
                check.Code,
                check.Severity == Domain.Checks.Severity.Stop ? "stop" : "note",
                check.Detail,
                check.Market,
                check.Date.ToDateOnly(),
                check.Days
            )),
        ];
}
