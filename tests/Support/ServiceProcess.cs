using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.RegularExpressions;

namespace SpreadDesk.Support;

/// <summary>The built service in a process of its own, on a free loopback port.</summary>
internal sealed partial class ServiceProcess : IDisposable
{
    private const int LinesKept = 2000;

    private readonly ConcurrentQueue<string> lines = new();
    private readonly TaskCompletionSource<Uri> address = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <param name="environment">
    /// Settings, such as <c>ConnectionStrings__Postgres</c> or <c>SpreadDesk__DataDirectory</c>.
    /// </param>
    public ServiceProcess(IReadOnlyDictionary<string, string> environment, params string[] arguments)
        : this(environment, core: null, arguments) { }

    /// <param name="core">The only core that it may use.</param>
    public ServiceProcess(IReadOnlyDictionary<string, string> environment, int? core, params string[] arguments)
        : this(program: null, environment, core, arguments) { }

    /// <param name="program">Another build's SpreadDesk.Api.dll; null for this checkout's.</param>
    public ServiceProcess(
        string? program,
        IReadOnlyDictionary<string, string> environment,
        int? core,
        params string[] arguments
    )
    {
        program ??= Built;
        string[] pinning = core is null ? [] : ["taskset", "--cpu-list", $"{core}"];
        string[] command = [.. pinning, "dotnet", program, "--urls", "http://127.0.0.1:0", .. SourcesOff, .. arguments];
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var inherited in start.Environment.Keys.Where(name => OwnSetting().IsMatch(name)).ToArray())
        {
            start.Environment.Remove(inherited);
        }

        foreach (var (name, value) in environment)
        {
            start.Environment[name] = value;
        }

        Process = new Process { StartInfo = start };
        Process.OutputDataReceived += (_, line) => Note(line.Data);
        Process.ErrorDataReceived += (_, line) => Note(line.Data);
        Process.Start();
        Process.BeginOutputReadLine();
        Process.BeginErrorReadLine();
    }

    /// <summary>
    /// Arguments that keep a service under test from the real data services. Later ones may give loopback addresses.
    /// </summary>
    public static string[] SourcesOff =>
        [
            "--SpreadDesk:Sources:EnergyChartsAddress=",
            "--SpreadDesk:Sources:EntsoeAddress=",
            "--SpreadDesk:Sources:OpenMeteoAddress=",
        ];

    /// <summary>This checkout's program, in the configuration of the tests.</summary>
    public static string Built
    {
        get
        {
            var own = new DirectoryInfo(AppContext.BaseDirectory);
            var bin = Path.Combine(SharedFolder.Checkout, "src", "Api", "bin");
            return Path.Combine(bin, own.Parent?.Name ?? "", own.Name, "SpreadDesk.Api.dll");
        }
    }

    public Process Process { get; }

    /// <summary>The latest lines that it printed.</summary>
    public string Output => string.Join('\n', lines);

    /// <summary>Waits until the service has printed where it listens.</summary>
    public async Task<HttpClient> ConnectAsync()
    {
        await Task.WhenAny(address.Task, Process.WaitForExitAsync()).WaitAsync(TimeSpan.FromMinutes(3));
        return address.Task.IsCompleted
            ? new HttpClient(new SocketsHttpHandler { UseProxy = false })
            {
                BaseAddress = await address.Task,
                Timeout = TimeSpan.FromMinutes(30),
            }
            : throw new InvalidOperationException($"The service ended before it listened:\n{Output}");
    }

    /// <summary>Sends SIGTERM, as systemd and Kubernetes do.</summary>
    public async Task SignalStopAsync()
    {
        using var kill = Process.Start("sh", ["-c", $"kill -TERM {Process.Id}"]);
        await kill.WaitForExitAsync();
    }

    /// <summary>Waits until it has ended and all its output is in. The limit only ends a hang.</summary>
    public async Task<int> ExitCodeAsync()
    {
        await Process.WaitForExitAsync().WaitAsync(TimeSpan.FromMinutes(3));
        return Process.ExitCode;
    }

    /// <summary>Ends it as <c>kill -9</c> does.</summary>
    public void Dispose()
    {
        Process.Kill();
        Process.WaitForExit();
        Process.Dispose();
    }

    [GeneratedRegex(@"Desk page\s+(http://\S+)")]
    private static partial Regex AddressLine();

    [GeneratedRegex("^(SpreadDesk__|ConnectionStrings__|OTEL_)", RegexOptions.IgnoreCase)]
    private static partial Regex OwnSetting();

    private void Note(string? line)
    {
        lines.Enqueue(line ?? "");
        _ = lines.Count > LinesKept && lines.TryDequeue(out _);
        if (!address.Task.IsCompleted && AddressLine().Match(line ?? "") is { Success: true } match)
        {
            address.TrySetResult(new Uri(match.Groups[1].Value));
        }
    }
}
