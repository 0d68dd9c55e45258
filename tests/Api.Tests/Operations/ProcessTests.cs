using System.Collections.ObjectModel;
using System.Text.Json;
using System.Text.RegularExpressions;
using SpreadDesk.Api.Tests.Harness;
using SpreadDesk.Support;

namespace SpreadDesk.Api.Tests.Operations;

/// <summary>The program as an operator meets it.</summary>
public sealed class ProcessTests
{
    private static readonly ReadOnlyDictionary<string, string> NoSettings = ReadOnlyDictionary<string, string>.Empty;

    [Theory]
    [InlineData("--help", 0, "Usage: spreaddesk")]
    [InlineData("--version", 0, @"\A\d+\.\d+\.\d+\s*\z")]
    [InlineData("--dmeo", 1, @"\A\s*SpreadDesk cannot start: '--dmeo' is not an option\. See --help\.\s*\z")]
    public async Task A_flag_gets_its_answer_and_exit_code(string flag, int exitCode, string pattern)
    {
        using var service = new ServiceProcess(NoSettings, flag);

        Assert.Equal(exitCode, await service.ExitCodeAsync());
        Assert.Matches(pattern, service.Output.Trim());
    }

    [Fact]
    public async Task The_demo_prints_a_command_that_gets_its_bids_order_sheet()
    {
        using var service = new ServiceProcess(NoSettings, [.. Stores.NewDatabase(Store.Sqlite), "--demo"]);
        using var client = await service.ConnectAsync();
        Match Command() => Regex.Match(service.Output, $"curl '{Regex.Escape($"{client.BaseAddress}")}(.*)'");
        await Eventually.TrueAsync(() => Command().Success);

        var sheet = await client.Get(Command().Groups[1].Value);

        Assert.Matches(@"\Amarket,synthetic,order,.*\nDEMO,true,", sheet.Text);
    }

    [Fact]
    public async Task A_port_in_use_is_told_in_a_sentence()
    {
        var taken = (await Stores.SharedDeskAsync()).Client.BaseAddress;

        using var service = new ServiceProcess(NoSettings, [.. Stores.NewDatabase(Store.Sqlite), $"--urls={taken}"]);

        Assert.Equal(1, await service.ExitCodeAsync());
        Assert.Contains("SpreadDesk cannot start: Failed to bind", service.Output, StringComparison.Ordinal);
        Assert.DoesNotContain("   at ", service.Output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task On_SIGTERM_a_request_under_way_is_finished_and_the_exit_is_clean()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no SIGTERM.");
        using var service = new ServiceProcess(
            NoSettings,
            [.. Stores.NewDatabase(Store.Sqlite), "--SpreadDesk:JsonLogs=true"]
        );
        using var other = await service.ConnectAsync();
        using var client = new HttpClient(
            new SocketsHttpHandler { UseProxy = false, Expect100ContinueTimeout = Timeout.InfiniteTimeSpan }
        );

        // The body is asked for once the service has taken the request up, and sent once it has stopped listening.
        using var body = new LateBody(async () =>
        {
            await service.SignalStopAsync();
            while (await Record.ExceptionAsync(() => other.Get("/health/live")) is null)
            {
                await Task.Delay(20);
            }
        });
        var reply = await client.Post(
            $"{other.BaseAddress}v1/markets/DE-LU/{SampleDay.Path}/forecasts",
            body,
            ("Expect", "100-continue")
        );

        Assert.Equal(24, reply.Expect(200).Number("stored"));
        Assert.Equal(0, await service.ExitCodeAsync());
        var logged = service.Output.Split('\n').Where(line => line.Contains("/forecasts", StringComparison.Ordinal));
        Assert.Equal(200, JsonElement.Parse(Assert.Single(logged)).Number("StatusCode"));
    }

    [Fact]
    public async Task After_kill_9_SQLite_has_every_acknowledged_write_and_the_log_has_no_forged_line()
    {
        var storage = Stores.NewDatabase(Store.Sqlite);
        using (var service = new ServiceProcess(NoSettings, storage))
        {
            using var client = await service.ConnectAsync();
            await client.Get("/v1/markets/x%0Aforged");
            await Eventually.TrueAsync(() => service.Output.Contains("forged", StringComparison.Ordinal));
            Assert.Matches(
                """INF "GET" "/v1/markets/x\\nforged" answered 404 in \d+\.\d ms for "local"(?m:$)""",
                service.Output
            );
            (await client.Post($"/v1/markets/DE-LU/{SampleDay.Path}/forecasts", new { gas = 31.2 })).Expect(200);
        }

        await using var restarted = await Desk.StartAsync(storage);

        Assert.Equal(
            31.2,
            (await restarted.Client.Get("/v1/markets/DE-LU/series/gas")).Expect(200).Number("values.0.value")
        );
    }

    private sealed class LateBody(Func<Task> before) : HttpContent
    {
        protected override async Task SerializeToStreamAsync(Stream stream, System.Net.TransportContext? context)
        {
            await before();
            await stream.WriteAsync("""{"gas":31.2}"""u8.ToArray());
        }

        protected override bool TryComputeLength(out long length)
        {
            length = 0;
            return false;
        }
    }
}
