namespace SpreadDesk.Benchmarks.Service;

internal sealed class FirstScheduleBenchmark : IBenchmark
{
    public string Name => "first-schedule";

    public string Description =>
        "The ensemble's first schedule on six years; give another build's SpreadDesk.Api.dll to compare with it";

    public Task RunAsync(string[] arguments)
    {
        var own = new FirstSchedule("This build", [("DE-LU", "de-lu-2019-2025.csv")], "2025-09-29");
        return FirstSchedule.CompareAsync([
            own,
            .. arguments.Select(Path.GetFullPath).Select(program => own with { Label = program, Program = program }),
        ]);
    }
}
