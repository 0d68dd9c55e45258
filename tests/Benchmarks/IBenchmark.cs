namespace SpreadDesk.Benchmarks;

/// <summary>A measurement that prints its figures. Every class that implements this is found by its name.</summary>
internal interface IBenchmark
{
    string Name { get; }

    string Description { get; }

    Task RunAsync(string[] arguments);
}
