using System.Net;
using System.Threading.RateLimiting;
using SpreadDesk.Api.Hosting;
using SpreadDesk.Api.Http;
using SpreadDesk.Domain;
using SpreadDesk.Infrastructure.Storage;

namespace SpreadDesk.Api.Access;

/// <summary>Who may reach the service, from where, and how often.</summary>
internal static class AccessSetup
{
    private const string DefaultAddress = "http://127.0.0.1:8080";

    private static readonly string[] AddressSettings = ["urls", "http_ports", "https_ports", "Kestrel:Endpoints"];

    public static void AddAccess(this WebApplicationBuilder builder, DeskSettings settings)
    {
        var keys = new ApiKeys(settings.ApiKeys);
        builder.Services.AddSingleton(keys);
        Listen(builder, keys);

        settings.CorsOrigins.ForEach(CheckOrigin);
        builder.Services.AddCors(cors =>
            cors.AddDefaultPolicy(policy =>
                policy
                    .WithOrigins([.. settings.CorsOrigins])
                    .AllowAnyHeader()
                    .AllowAnyMethod()
                    .WithExposedHeaders("Location", "Retry-After", "Content-Disposition", Csv.WarningHeader)
            )
        );

        var window = new FixedWindowRateLimiterOptions
        {
            PermitLimit = settings.RequestsPerSecond,
            Window = TimeSpan.FromSeconds(1),
        };
        var refusal = new Problem(
            429,
            "rate-limited",
            $"A key may send {settings.RequestsPerSecond} requests a second. Slow down, then retry."
        );
        builder.Services.AddRateLimiter(limiter =>
        {
            limiter.GlobalLimiter = PartitionedRateLimiter.Create<HttpContext, string>(context =>
                RateLimitPartition.GetFixedWindowLimiter(context.Features.Get<Caller>()?.Name ?? "", _ => window)
            );
            limiter.OnRejected = (rejected, _) => new ValueTask(refusal.WriteAsync(rejected.HttpContext));
        });
    }

    public static void UseAccess(this WebApplication app) => app.UseCors().UseMiddleware<KeyCheck>().UseRateLimiter();

    private static void Listen(WebApplicationBuilder builder, ApiKeys keys)
    {
        if (
            !AddressSettings.Any(name =>
                builder.Configuration.GetSection(name) is var section && section.Exists() && section.Value != ""
            )
        )
        {
            builder.WebHost.UseUrls(DefaultAddress);
        }

        // Kestrel calls this for every address, however it was configured, before it binds.
        builder.WebHost.ConfigureKestrel(kestrel =>
            kestrel.ConfigureEndpointDefaults(listen =>
            {
                if (
                    !keys.AreConfigured
                    && !(listen.IPEndPoint is { } endpoint && IPAddress.IsLoopback(endpoint.Address))
                )
                {
                    throw new StartupException(
                        $"it would listen on {listen.EndPoint}, beyond loopback, with no API key. "
                            + "Set SpreadDesk__ApiKeys__0__Key, __Name and __Role, "
                            + $"or listen on {DefaultAddress}."
                    );
                }
            })
        );
    }

    private static void CheckOrigin(string origin)
    {
        if (
            !Uri.TryCreate(origin, UriKind.Absolute, out var uri)
            || !uri.GetLeftPart(UriPartial.Authority).Equals(origin, StringComparison.OrdinalIgnoreCase)
        )
        {
            throw new StartupException(
                $"SpreadDesk__CorsOrigins holds {Wording.Quote(origin)}; "
                    + "an origin has the form https://desk.example, with no path."
            );
        }
    }
}
