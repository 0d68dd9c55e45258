using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace SpreadDesk.Support;

/// <summary>A throwaway PostgreSQL on loopback, started from the programs installed on the machine.</summary>
internal sealed class PostgresServer : IDisposable
{
    private static readonly string? Programs = FindPrograms();

    private readonly string directory = Path.Combine(Path.GetTempPath(), $"spreaddesk-postgres-{Guid.NewGuid():N}");
    private readonly string options;
    private bool running;

    /// <param name="durable">Flush to disk as a real server does. Tests that crash nothing are quicker without.</param>
    public PostgresServer(bool durable = true)
    {
        options =
            $"-p {Port} -c listen_addresses=127.0.0.1 -c unix_socket_directories= -c max_connections=300 -c "
            + $"fsync={(durable ? "on" : "off")}";
        Run(
            "initdb",
            "--pgdata",
            directory,
            "--username",
            "postgres",
            "--auth",
            "trust",
            "--encoding",
            "UTF8",
            "--no-locale",
            "--no-sync"
        );
        Start();
    }

    public static bool IsInstalled => Programs is not null;

    public int Port { get; } = FreePort();

    public static int FreePort()
    {
        using var probe = new TcpListener(IPAddress.Loopback, 0);
        probe.Start();
        return ((IPEndPoint)probe.LocalEndpoint).Port;
    }

    /// <summary>Skips the calling test where PostgreSQL is not installed.</summary>
    public static void SkipIfMissing() =>
        Xunit.Assert.SkipUnless(IsInstalled, "PostgreSQL's server programs (initdb, pg_ctl) are not installed.");

    /// <summary>
    /// A connection string for a database that does not exist yet; the service creates it. It waits long, so that a
    /// busy machine is no outage.
    /// </summary>
    public string NewDatabase() =>
        $"Host=127.0.0.1;Port={Port};Username=postgres;Timeout=60;Database=desk_{Guid.NewGuid():N}";

    public void Start()
    {
        Run(
            "pg_ctl",
            "start",
            "--wait",
            "--pgdata",
            directory,
            "--log",
            Path.Combine(directory, "log"),
            "--options",
            options
        );
        running = true;
    }

    /// <param name="mode">The default stops at once and without a checkpoint, as a crash would.</param>
    public void Stop(string mode = "immediate")
    {
        Run("pg_ctl", "stop", "--wait", "--pgdata", directory, "--mode", mode);
        running = false;
    }

    public void Dispose()
    {
        if (running)
        {
            Stop();
        }

        Directory.Delete(directory, recursive: true);
    }

    /// <summary>Runs one of PostgreSQL's programs and returns its output. They refuse to run as root.</summary>
    public static string Run(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(
            Path.Combine(Programs ?? throw new InvalidOperationException("PostgreSQL is not installed."), program),
            arguments
        )
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = Path.GetTempPath(),
            UserName = !OperatingSystem.IsWindows() && Environment.IsPrivilegedProcess ? "postgres" : "",
        };
        using var process = Process.Start(start) ?? throw new InvalidOperationException($"{program} did not start.");
        var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        process.WaitForExit();
        return process.ExitCode == 0
            ? output.Result
            : throw new InvalidOperationException($"{program} failed: {errors.Result}{output.Result}");
    }

    private static string? FindPrograms()
    {
        const string Debian = "/usr/lib/postgresql";
        var versions = Directory.Exists(Debian)
            ? Directory
                .GetDirectories(Debian)
                .OrderDescending(StringComparer.Ordinal)
                .Select(version => Path.Combine(version, "bin"))
            : [];
        return versions
            .Concat((Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator))
            .FirstOrDefault(folder =>
                File.Exists(Path.Combine(folder, "initdb")) && File.Exists(Path.Combine(folder, "pg_ctl"))
            );
    }
}
