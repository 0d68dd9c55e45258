using System.Net;
using Microsoft.AspNetCore.Connections;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Hosting;
using SpreadDesk.Api.Hosting;
using SpreadDesk.Api.Tests.Harness;
using SpreadDesk.Support;

namespace SpreadDesk.Api.Tests.Operations;

/// <summary>
/// No test here opens a socket: the server is given a transport that only notes what it is asked to bind.
/// </summary>
public sealed class StartupTests
{
    [Theory]
    [InlineData("--urls=http://0.0.0.0:8080")]
    [InlineData("--urls=http://[::]:8080")]
    [InlineData("--urls=http://*:8080")]
    [InlineData("--urls=http://desk.example:8080")]
    [InlineData("--Kestrel:Endpoints:Public:Url=http://0.0.0.0:8080")]
    public async Task Without_keys_it_refuses_an_address_beyond_loopback_before_binding(string address)
    {
        var (cause, asked) = await FailedStartAsync(address);

        Assert.Contains("beyond loopback, with no API key", cause, StringComparison.Ordinal);
        Assert.Null(asked);
    }

    [Fact]
    public async Task The_port_that_a_container_image_sets_also_needs_a_key() =>
        Assert.Contains(
            "beyond loopback",
            (await FailedStartAsync(["--http_ports=8080"])).Cause,
            StringComparison.Ordinal
        );

    [Fact]
    public async Task With_keys_it_binds_beyond_loopback() =>
        Assert.Equal("0.0.0.0:8080", (await FailedStartAsync(["--urls=http://0.0.0.0:8080", .. Keys.Settings])).Asked);

    [Fact]
    public async Task With_no_address_it_binds_loopback() =>
        Assert.Equal("127.0.0.1:8080", (await FailedStartAsync("--http_ports=")).Asked);

    [Theory]
    [InlineData("SpreadDesk__ApiKeys__0__Role must be", "--SpreadDesk:ApiKeys:0:Key=hidden")]
    [InlineData(
        "SpreadDesk__ApiKeys__0__Key must be",
        "--SpreadDesk:ApiKeys:0:Key=",
        "--SpreadDesk:ApiKeys:0:Role=trader"
    )]
    [InlineData("'SpreadDesk__ApiKeys' is not a setting", "--SpreadDesk:ApiKeys=hidden")]
    [InlineData("'SpreadDesk__ApiKeys__0' is not a setting", "--SpreadDesk:ApiKeys:0=hidden")]
    [InlineData("'SpreadDesk__ApiKey__0__Key' is not a setting", "--SpreadDesk:ApiKey:0:Key=hidden")]
    [InlineData(
        "the same key",
        "--SpreadDesk:ApiKeys:0:Key=hidden",
        "--SpreadDesk:ApiKeys:0:Role=reader",
        "--SpreadDesk:ApiKeys:1:Key=hidden",
        "--SpreadDesk:ApiKeys:1:Role=trader"
    )]
    [InlineData("with no path", "--SpreadDesk:CorsOrigins:0=https://desk.example/page")]
    [InlineData("RequestsPerSecond must be at least 1", "--SpreadDesk:RequestsPerSecond=0")]
    [InlineData("SpreadDesk:FitAhead", "--SpreadDesk:FitAhead=perhaps")]
    [InlineData("must have the form Host=", "--ConnectionStrings:Postgres=postgres://desk:hidden@localhost/desk")]
    [InlineData("check --urls", "--urls=8080")]
    [InlineData("check --urls", "--urls=http://127.0.0.1:99999")]
    [InlineData("scheme", "--urls=ftp://127.0.0.1:8080")]
    [InlineData("missing.pfx", "--urls=https://127.0.0.1:8443", "--Kestrel:Certificates:Default:Path=missing.pfx")]
    public async Task A_wrong_setting_is_explained_without_showing_a_secret(string phrase, params string[] settings)
    {
        var (cause, asked) = await FailedStartAsync(settings);

        Assert.Contains(phrase, cause, StringComparison.Ordinal);
        Assert.DoesNotContain("hidden", cause, StringComparison.Ordinal);
        Assert.Null(asked);
    }

    [Theory]
    [InlineData("'--dmeo' is not an option", "--dmeo")]
    [InlineData("'--urls' needs a value", "--demo", "--urls")]
    public void A_wrong_argument_is_named(string phrase, params string[] arguments) =>
        Assert.Contains(
            phrase,
            Assert.Throws<StartupException>(() => CommandLine.Parse(arguments)).Message,
            StringComparison.Ordinal
        );

    /// <returns>
    /// What the operator would be told, and the address that the server asked for, if it got that far.
    /// </returns>
    private static async Task<(string? Cause, string? Asked)> FailedStartAsync(params string[] settings)
    {
        var transport = new NotingTransport();
        var failure = await Record.ExceptionAsync(async () =>
        {
            var commandLine = new CommandLine(
                Demo: false,
                [.. Stores.NewDatabase(Store.Sqlite), .. ServiceProcess.SourcesOff, .. settings],
                Reply: null
            );
            await using var app = DeskApplication.Build(commandLine, builder =>
                builder
                    .Services.RemoveAll<IHostedService>()
                    .RemoveAll<IConnectionListenerFactory>()
                    .AddSingleton<IConnectionListenerFactory>(transport)
            );
            await app.StartAsync();
        });
        return (StartupException.Explain(failure), transport.Asked?.ToString());
    }

    private sealed class NotingTransport : IConnectionListenerFactory
    {
        public EndPoint? Asked { get; private set; }

        public ValueTask<IConnectionListener> BindAsync(
            EndPoint endpoint,
            CancellationToken cancellationToken = default
        )
        {
            Asked = endpoint;
            throw new IOException("This transport binds nothing.");
        }
    }
}
