using System.Collections.ObjectModel;
using SpreadDesk.Api.Tests.Harness;
using SpreadDesk.Support;

namespace SpreadDesk.Api.Tests.Operations;

public sealed class NativeSolverTests
{
    /// <summary>To the runtime, a library that lacks the Visual C++ runtime is one that is not found.</summary>
    [Fact]
    public async Task A_solver_that_will_not_load_is_told_at_start_and_to_each_request_that_needs_it()
    {
        using var folder = new TempFolder();
        var built = Path.GetDirectoryName(ServiceProcess.Built) ?? "";
        var kept = Directory
            .GetFiles(built)
            .Concat(Directory.GetFiles(built, "*sqlite3*", SearchOption.AllDirectories));
        foreach (var file in kept.Distinct())
        {
            var copy = new FileInfo(Path.Combine(folder.Path, Path.GetRelativePath(built, file)));
            copy.Directory?.Create();
            File.Copy(file, copy.FullName);
        }

        using var service = new ServiceProcess(
            Path.Combine(folder.Path, Path.GetFileName(ServiceProcess.Built)),
            ReadOnlyDictionary<string, string>.Empty,
            core: null,
            Stores.NewDatabase(Store.Sqlite)
        );
        using var client = await service.ConnectAsync();
        var request = new { model = new { prices = SampleDay.Curve }, battery = new { capacityMwh = 2.5 } };

        var reply = await client.Post(SampleDay.SchedulesInGermany, request);

        var remedy = OperatingSystem.IsWindows() ? "Visual C++" : "glibc";
        reply.ExpectProblem(409, "solver-unavailable", "OR-Tools", remedy);
        await Eventually.TrueAsync(() => service.Output.Contains("will be refused", StringComparison.Ordinal));
        (await client.Post($"/v1/markets/DE-LU/{SampleDay.Path}/forecasts", new { gas = 30 })).Expect(200);
    }
}
