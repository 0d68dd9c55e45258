using SpreadDesk.Domain.Distributions.Families;
using SpreadDesk.Domain.Fitting;
using SpreadDesk.Support;

namespace SpreadDesk.Benchmarks.Paper;

internal sealed class FitBenchmark : IBenchmark
{
    private const int Repeats = 7;

    public string Name => "paper-fit";

    public string Description => "Unpenalised fits from cold on one core, beside R's deviances, and on ten times the days. [FAMILY...]";

    private static double CpuMilliseconds => Environment.CpuUsage.TotalTime.TotalMilliseconds;

    public Task RunAsync(string[] arguments)
    {
        Console.WriteLine("| Family | Spread | Deviance | Less R's | Converged | Steps | ms of CPU | For ten times the days |");
        foreach (var family in Family.All(Tails.Free).Where(family => arguments.Length == 0 || arguments.Contains(family.Name)))
        {
            // The runtime compiles the hot loops properly only after they have run for a while.
            for (var warm = CpuMilliseconds + 1000; CpuMilliseconds < warm;)
            {
                Time(family, ReferenceValues.Spreads[0], copies: 1, repeats: 1);
            }

            foreach (var spread in ReferenceValues.Spreads)
            {
                var (fit, deviance, milliseconds) = Time(family, spread, copies: 1, Repeats);
                var longer = Time(family, spread, copies: 10, repeats: 3).Milliseconds;
                Console.WriteLine(
                    $"| {family.Name} | {spread} | {deviance:F2} | {deviance - ReferenceValues.Deviance(family, spread):F2} | {fit.Converged} "
                    + $"| {fit.Iterations} | {milliseconds:F2} | {longer:F1} |");
            }
        }

        return Task.CompletedTask;
    }

    private static (GamlssFit Fit, double Deviance, double Milliseconds) Time(Family family, string spread, int copies, int repeats)
    {
        var runs = Enumerable.Range(0, repeats).Select(_ =>
        {
            var design = ReferenceValues.Spread(spread, copies);
            var before = CpuMilliseconds;
            var (fit, unit) = ReferenceValues.FitInFull(family, design);
            return (Milliseconds: CpuMilliseconds - before, Fit: fit, Design: design, Unit: unit);
        });
        var median = runs.OrderBy(run => run.Milliseconds).ElementAt(repeats / 2);
        return (median.Fit, median.Fit.Model.Deviance(median.Design, median.Unit), median.Milliseconds);
    }
}
