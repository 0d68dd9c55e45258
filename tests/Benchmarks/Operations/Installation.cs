using NodaTime;
using Npgsql;
using SpreadDesk.Domain;
using SpreadDesk.Support;

namespace SpreadDesk.Benchmarks.Operations;

/// <summary>
/// A PostgreSQL of its own that flushes to disk, and the service's processes on it, with a key as in production.
/// </summary>
internal sealed class Installation : IDisposable
{
    public const string Key = "benchmark-key";

    /// <summary>With a long timeout, since the crash benchmarks hold writes up on purpose.</summary>
    public Installation() => Database = $"{Server.NewDatabase()};Command Timeout=600";

    public PostgresServer Server { get; } = new();

    public string Database { get; }

    public async Task<Instance> StartAsync(int? core = null, bool fitAhead = false)
    {
        var settings = new Dictionary<string, string>
        {
            ["ConnectionStrings__Postgres"] = Database,
            ["SpreadDesk__ApiKeys__0__Key"] = Key,
            ["SpreadDesk__ApiKeys__0__Role"] = "trader",
            ["SpreadDesk__FitAhead"] = $"{fitAhead}",
        };
        var service = new ServiceProcess(settings, core);
        var client = await service.ConnectAsync();
        client.DefaultRequestHeaders.Authorization = new("Bearer", Key);
        return new Instance(service, client);
    }

    public NpgsqlConnection Connect()
    {
        var connection = new NpgsqlConnection($"{Database};Pooling=false");
        connection.Open();
        return connection;
    }

    /// <summary>Makes the next run fit for itself.</summary>
    public void ForgetFits()
    {
        using var connection = Connect();
        connection.Run("DELETE FROM fits");
    }

    public void Dispose() => Server.Dispose();
}

/// <summary>Disposing it is <c>kill -9</c>.</summary>
internal sealed record Instance(ServiceProcess Service, HttpClient Client) : IDisposable
{
    public Task<Reply> StartBacktestAsync(DateInterval dates, object model) =>
        Client.Post(
            "/v1/backtests",
            new
            {
                market = "DE-LU",
                from = dates.Start.Iso(),
                to = dates.End.Iso(),
                model,
            }
        );

    /// <summary>Waits for a backtest.</summary>
    /// <returns>Its figures and every day's trades, for comparing with another run's.</returns>
    public async Task<string> ResultsAsync(Reply accepted)
    {
        var backtest = await Client.Follow(accepted);
        return backtest.Text("status") == "done" && backtest.List("skippedDays") is []
            ? backtest.Text("forecast")
                + backtest.Text("strategies")
                + (await Client.Get($"{accepted.Headers.Location}/days")).Expect(200).Text("items")
            : throw new InvalidOperationException($"The backtest did not trade every day: {backtest}");
    }

    /// <summary>Imports generated prices and forecasts into DE-LU.</summary>
    public async Task ImportAsync(DateInterval dates)
    {
        var columns = GeneratedData.Values(dates.End, dates.Length - 1);
        var rows = columns[0]
            .Points.Select(
                (point, row) =>
                    $"{point.Start},{string.Join(',', columns.Select(column => column.Points[row].Value.Text()))}"
            );
        var header = $"time,{string.Join(',', columns.Select(column => column.Series.Name()))}";
        (await Client.Post("/v1/markets/DE-LU/imports", string.Join('\n', rows.Prepend(header)))).Expect(200);
    }

    public void Dispose()
    {
        Service.Dispose();
        Client.Dispose();
    }
}
