using System.Collections.Concurrent;
using System.Reflection;
using SpreadDesk.Api.Tests.Harness;
using SpreadDesk.Support;
using Xunit.Sdk;
using Xunit.v3;

[assembly: AssemblyFixture(typeof(Stores))]

namespace SpreadDesk.Api.Tests.Harness;

public enum Store
{
    Sqlite,
    Postgres,
}

/// <summary>Runs a theory on both databases.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class EachStoreAttribute : DataAttribute
{
    public override ValueTask<IReadOnlyCollection<ITheoryDataRow>> GetData(
        MethodInfo testMethod,
        DisposalTracker disposalTracker
    ) => new([.. Enum.GetValues<Store>().Select(store => new TheoryDataRow<Store>(store))]);

    public override bool SupportsDiscoveryEnumeration() => true;
}

/// <summary>
/// The databases of a test run, and one desk on each for the tests that only need a market of their own.
/// </summary>
public sealed class Stores : IAsyncDisposable
{
    private static readonly TempFolder Files = new();
    private static readonly Lazy<PostgresServer> Server = new(() => new PostgresServer(durable: false));
    private static readonly ConcurrentDictionary<Store, Lazy<Task<Desk>>> Desks = new();

    public async ValueTask DisposeAsync()
    {
        foreach (var desk in Desks.Values.Where(desk => desk.Value.IsCompletedSuccessfully))
        {
            await (await desk.Value).DisposeAsync();
        }

        Files.Dispose();
        if (Server.IsValueCreated)
        {
            Server.Value.Dispose();
        }
    }

    internal static Task<Desk> SharedDeskAsync(Store store = Store.Sqlite)
    {
        var storage = NewDatabase(store);
        return Desks.GetOrAdd(store, _ => new(() => Desk.StartAsync(storage))).Value;
    }

    /// <summary>
    /// The arguments that put a desk on a new, empty database. Without PostgreSQL, a test that asks for it is skipped.
    /// </summary>
    internal static string[] NewDatabase(Store store)
    {
        if (store == Store.Sqlite)
        {
            return
            [
                "--ConnectionStrings:Postgres=",
                $"--SpreadDesk:DataDirectory={Path.Combine(Files.Path, Guid.NewGuid().ToString())}",
            ];
        }

        PostgresServer.SkipIfMissing();
        return [$"--ConnectionStrings:Postgres={Server.Value.NewDatabase()}"];
    }
}
