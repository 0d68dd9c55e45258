using SpreadDesk.Domain.Distributions.Families;
using SpreadDesk.Domain.Fitting;
using SpreadDesk.Support;

namespace SpreadDesk.Benchmarks.Paper;

internal sealed class FitBenchmark : IBenchmark
{
    private const int Repeats = 15;

    public string Name => "paper-fit";

    public string Description =>
        "Unpenalised fits from cold on one core, beside R's deviances, and on ten times the days. [FAMILY...]";

    private static double CpuMilliseconds => Environment.CpuUsage.TotalTime.TotalMilliseconds;

    public Task RunAsync(string[] arguments)
    {
        Console.WriteLine(
            "| Family | Spread | Deviance | Less R's | Converged | Steps | ms of CPU | Steps for ten times the "
                + "days | ms of CPU |"
        );
        foreach (
            var family in Family
                .All(Tails.Free)
                .Where(family => arguments.Length == 0 || arguments.Contains(family.Name))
        )
        {
            // The runtime compiles the hot loops properly only after they have run for a while.
            for (var warm = CpuMilliseconds + 1000; CpuMilliseconds < warm;)
            {
                Time(family, ReferenceValues.Spreads[0], copies: 1);
            }

            foreach (var spread in ReferenceValues.Spreads)
            {
                // In turns, so that a slow spell of the machine falls on both.
                var runs = Enumerable
                    .Range(0, Repeats)
                    .Select(_ => (Usual: Time(family, spread, copies: 1), Long: Time(family, spread, copies: 10)))
                    .ToArray();
                var (usual, longer) = (Median(runs.Select(run => run.Usual)), Median(runs.Select(run => run.Long)));
                Console.WriteLine(
                    $"| {family.Name} | {spread} | {usual.Deviance:F2} | "
                        + $"{usual.Deviance - ReferenceValues.Deviance(family, spread):F2} | {usual.Fit.Converged} "
                        + $"| {usual.Fit.Iterations} | {usual.Milliseconds:F2} | {longer.Fit.Iterations} | "
                        + $"{longer.Milliseconds:F1} |"
                );
            }
        }

        return Task.CompletedTask;
    }

    private static Run Median(IEnumerable<Run> runs) => runs.OrderBy(run => run.Milliseconds).ElementAt(Repeats / 2);

    private static Run Time(Family family, string spread, int copies)
    {
        var design = ReferenceValues.Spread(spread, copies);
        var before = CpuMilliseconds;
        var (fit, unit) = ReferenceValues.FitInFull(family, design);
        return new Run(CpuMilliseconds - before, fit, fit.Model.Deviance(design, unit));
    }

    private sealed record Run(double Milliseconds, GamlssFit Fit, double Deviance);
}
