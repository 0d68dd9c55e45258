using System.Collections.Concurrent;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using NodaTime;
using Serilog.Events;
using Serilog.Parsing;
using SpreadDesk.Api.Hosting;
using SpreadDesk.Api.Tests.Harness;
using SpreadDesk.Support;

namespace SpreadDesk.Api.Tests.Operations;

public sealed class TelemetryTests
{
    [Theory]
    [EachStore]
    public async Task Metrics_give_the_age_of_each_input_and_the_depth_of_the_queue(Store store)
    {
        var clock = new SetClock(Instant.FromUtc(2024, 6, 11, 8, 0));
        await using var desk = await Desk.StartAsync(
            store,
            (Action<IServiceCollection>)clock.AddTo + new TestJobs().AddTo
        );
        using var measured = new Measurements(desk);
        foreach (var gas in new[] { 30, 31 })
        {
            (await desk.Client.Post($"/v1/markets/DE-LU/{SampleDay.Path}/forecasts", new { gas, coal = 100 })).Expect(
                200
            );
            clock.Now += Duration.FromHours(1);
        }

        await TestJobs.QueueAsync(desk, "1", "2", "3");
        measured.Collect();

        Assert.Equal([3600], measured.Of("spreaddesk.input.age", "DE-LU", "gas"));
        Assert.Equal([7200], measured.Of("spreaddesk.input.age", "DE-LU", "coal"));
        await Eventually.TrueAsync(() =>
            measured.Of("spreaddesk.jobs.parts") is [.., 3] && measured.Of("spreaddesk.jobs.active") is [.., 1]
        );
    }

    [Fact]
    public async Task Traces_and_metrics_reach_an_OTLP_receiver_and_hold_no_key()
    {
        var received = new ConcurrentDictionary<string, string>();
        await using var receiver = await StartReceiverAsync(received);
        var storage = Stores.NewDatabase(Store.Sqlite);
        string market;
        await using (var desk = await Desk.StartAsync(storage))
        {
            market = await desk.NewMarketAsync(SampleDay.History());
        }

        var otlp = new Dictionary<string, string>
        {
            ["OTEL_EXPORTER_OTLP_ENDPOINT"] = receiver.Urls.First(),
            ["OTEL_EXPORTER_OTLP_PROTOCOL"] = "http/protobuf",
        };
        using var service = new ServiceProcess(otlp, [.. storage, .. Keys.Settings]);
        using var client = await service.ConnectAsync();
        client.DefaultRequestHeaders.Authorization = new("Bearer", Keys.Trader);
        await client.Follow(
            await client.Post($"{market}/{SampleDay.Path}/schedules", null, ("Prefer", "respond-async"))
        );
        (await client.Get($"{market}?key={Keys.Trader}")).Expect(400);
        await service.SignalStopAsync();
        await service.ExitCodeAsync();

        string[] spans =
        [
            "POST /v1/markets/{market}/days/{date}/schedules",
            "job schedule",
            "forecast",
            "fit ensemble-fit",
        ];
        string[] metrics =
        [
            "http.server.request.duration",
            "spreaddesk.fit.duration",
            "spreaddesk.forecast.fallbacks",
            "spreaddesk.jobs.active",
            "spreaddesk.input.age",
        ];
        Assert.All(spans, span => Assert.Contains(span, received["/v1/traces"], StringComparison.Ordinal));
        Assert.All(metrics, metric => Assert.Contains(metric, received["/v1/metrics"], StringComparison.Ordinal));
        Assert.All(received.Values, sent => Assert.DoesNotContain(Keys.Trader, sent, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("\n")]
    [InlineData("\r")]
    [InlineData("\u0085")]
    [InlineData("\u2028")]
    public void Neither_a_value_nor_an_exception_can_forge_a_log_line(string lineBreak)
    {
        var forgery = $"x{lineBreak}2024-06-12T00:00:00.000Z INF forged";
        var template = new MessageTemplateParser().Parse("Asked for {Path} in {Elapsed:0.0} ms");
        LogEventProperty[] values = [new("Path", new ScalarValue(forgery)), new("Elapsed", new ScalarValue(1.2345))];
        using var output = new StringWriter();

        new LogLine().Format(
            new LogEvent(DateTimeOffset.UnixEpoch, LogEventLevel.Error, new FormatException(forgery), template, values),
            output
        );

        var lines = output.ToString().TrimEnd().ReplaceLineEndings("\n").Split('\n');
        Assert.StartsWith("1970-01-01T00:00:00.000Z ERR Asked for \"x", lines[0], StringComparison.Ordinal);
        Assert.All(lines[1..], line => Assert.StartsWith("    ", line, StringComparison.Ordinal));
        Assert.Contains(" in 1.2 ms", output.ToString(), StringComparison.Ordinal);
    }

    /// <summary>
    /// Keeps what is posted to each path. Protobuf holds its strings as they are, so names can be found in the bytes.
    /// </summary>
    private static async Task<WebApplication> StartReceiverAsync(ConcurrentDictionary<string, string> received)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        var receiver = builder.Build();
        receiver.Run(async context =>
        {
            using var body = new StreamReader(context.Request.Body, Encoding.Latin1);
            var text = await body.ReadToEndAsync();
            received.AddOrUpdate(context.Request.Path.ToString(), text, (_, earlier) => earlier + text);
        });
        await receiver.StartAsync();
        return receiver;
    }
}
