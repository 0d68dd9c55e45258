using System.Globalization;
using SpreadDesk.Benchmarks;
using SpreadDesk.Support;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
var benchmarks = typeof(IBenchmark)
    .Assembly.GetTypes()
    .Where(type => !type.IsAbstract && type.IsAssignableTo(typeof(IBenchmark)))
    .Select(Activator.CreateInstance)
    .OfType<IBenchmark>()
    .OrderBy(benchmark => benchmark.Name, StringComparer.Ordinal)
    .ToArray();

if (benchmarks.FirstOrDefault(benchmark => benchmark.Name == args.FirstOrDefault()) is not { } chosen)
{
    Console.WriteLine("Usage: dotnet run -c Release --project tests/Benchmarks -- NAME [ARGUMENTS]");
    Array.ForEach(benchmarks, benchmark => Console.WriteLine($"  {benchmark.Name,-20}{benchmark.Description}"));
    return args.Length == 0 ? 0 : 2;
}

if (!SharedFolder.Exists)
{
    Console.WriteLine("Skipped: the folder ../shared, with the real data, is not beside the checkout.");
    return 0;
}

await chosen.RunAsync(args[1..]);
Console.WriteLine(
    "Peak memory of the benchmark's own process: "
        + $"{System.Diagnostics.Process.GetCurrentProcess().PeakWorkingSet64 >> 20} MB"
);
return 0;
