using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace SpreadDesk.Support;

/// <summary>A throwaway PgBouncer in transaction mode, on loopback, in front of a test's PostgreSQL.</summary>
internal sealed class PgBouncer : IDisposable
{
    private static readonly string? Program = (Environment.GetEnvironmentVariable("PATH") ?? "")
        .Split(Path.PathSeparator)
        .Append("/usr/sbin")
        .Select(folder => Path.Combine(folder, "pgbouncer"))
        .FirstOrDefault(File.Exists);

    private readonly string settings = Path.Combine(Path.GetTempPath(), $"spreaddesk-pgbouncer-{Guid.NewGuid():N}.ini");
    private readonly int port = PostgresServer.FreePort();
    private readonly Process process;

    private PgBouncer(string program, PostgresServer server, int poolSize)
    {
        File.WriteAllText(
            settings,
            $"""
            [databases]
            desk = host=127.0.0.1 port={server.Port} dbname=postgres user=postgres
            [pgbouncer]
            listen_addr = 127.0.0.1
            listen_port = {port}
            unix_socket_dir =
            auth_type = any
            pool_mode = transaction
            default_pool_size = {poolSize}
            server_round_robin = 1
            """
        );

        // It refuses to run as root.
        string[] user = Environment.IsPrivilegedProcess ? ["--user", "postgres"] : [];
        process = Process.Start(program, ["--quiet", .. user, settings]);
    }

    public string ConnectionString => $"Host=127.0.0.1;Port={port};Username=postgres;Timeout=60;Database=desk";

    /// <summary>Skips the calling test where PgBouncer is not installed.</summary>
    public static async Task<PgBouncer> StartAsync(PostgresServer server, int poolSize)
    {
        Xunit.Assert.SkipWhen(Program is null, "PgBouncer is not installed.");
        var bouncer = new PgBouncer(Program, server, poolSize);
        await Eventually.TrueAsync(bouncer.IsListening);
        return bouncer;
    }

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
        File.Delete(settings);
    }

    private bool IsListening()
    {
        try
        {
            using var probe = new TcpClient();
            probe.Connect(IPAddress.Loopback, port);
            return true;
        }
        catch (SocketException) when (!process.HasExited)
        {
            return false;
        }
    }
}
