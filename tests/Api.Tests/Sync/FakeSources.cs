using System.Collections.Concurrent;
using System.Globalization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;
using NodaTime;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Support;

namespace SpreadDesk.Api.Tests.Sync;

/// <summary>Energy-Charts, ENTSO-E and Open-Meteo on a loopback port, behaving as their specifications say.</summary>
internal sealed class FakeSources : IAsyncDisposable
{
    public const string Token = "a-token-for-tests";
    public const string Key = "a-key-for+tests&more";
    public const string Licence = "For private use only";

    private static readonly Market Calendar = RealData.Germany;

    private readonly WebApplication app;

    private FakeSources()
    {
        var builder = WebApplication.CreateSlimBuilder();
        builder.Logging.ClearProviders();
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        app = builder.Build();
        app.Run(context =>
        {
            Requests.Enqueue($"{context.Request.Path}{context.Request.QueryString}");
            return (Interfere(context) ?? Answer(context.Request)).ExecuteAsync(context);
        });
    }

    public ConcurrentQueue<string> Requests { get; } = new();

    /// <summary>Answers in the service's place, unless it returns null.</summary>
    public Func<HttpContext, IResult?> Interfere { get; set; } = _ => null;

    /// <summary>The first day that Energy-Charts and ENTSO-E have.</summary>
    public LocalDate Oldest { get; set; } = Market.EarliestDate;

    /// <summary>The last day that has been published.</summary>
    public LocalDate Newest { get; set; } = new(2025, 1, 10);

    /// <summary>For how many days beyond that Energy-Charts has forecasts.</summary>
    public int ForecastDaysAhead { get; set; }

    /// <summary>The days for which ENTSO-E has two prices.</summary>
    public Func<LocalDate, bool> Conflicts { get; set; } = _ => false;

    /// <summary>What Energy-Charts has for an hour of <c>price</c> or of a production type.</summary>
    public Func<string, Instant, double> Hourly { get; set; } = Constant;

    /// <summary>What Open-Meteo forecasts.</summary>
    public FakeOpenMeteo.Forecast Weather { get; set; } = FakeOpenMeteo.Labelled;

    /// <summary>The arguments that point a desk here.</summary>
    public string[] Settings =>
        [
            $"--SpreadDesk:Sources:EnergyChartsAddress={app.Urls.First()}",
            $"--SpreadDesk:Sources:EntsoeAddress={app.Urls.First()}/api",
            $"--SpreadDesk:Sources:EntsoeToken={Token}",
            $"--SpreadDesk:Sources:OpenMeteoAddress={app.Urls.First()}",
            $"--SpreadDesk:Sources:OpenMeteoHistoryAddress={app.Urls.First()}/previous-runs",
            $"--SpreadDesk:Sources:OpenMeteoKey={Key}",
            "--SpreadDesk:Sources:PauseSeconds=0",
            "--SpreadDesk:Sources:RetrySeconds=0",
        ];

    public static async Task<FakeSources> StartAsync()
    {
        var sources = new FakeSources();
        await sources.app.StartAsync();
        return sources;
    }

    public ValueTask DisposeAsync() => app.DisposeAsync();

    private static double Constant(string type, Instant hour) =>
        type switch
        {
            "price" => 50,
            "load" => 900,
            "solar" => 10,
            "wind_onshore" => 200,
            _ => 30,
        };

    private static Instant Parse(string? text, string format) =>
        Instant.FromDateTimeOffset(
            DateTimeOffset.ParseExact(text ?? "", format, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal)
        );

    private static IResult Xml(string document, int status = 200) =>
        Results.Text(document, "text/xml", statusCode: status);

    private IResult Answer(HttpRequest request) =>
        request.Path.Value switch
        {
            "/api" => Entsoe(request),
            "/price" or "/public_power_forecast" => EnergyCharts(request),
            _ when request.Query["apikey"] != Key => FakeOpenMeteo.Error(401, "API key required"),
            "/v1/forecast" => FakeOpenMeteo.Answer(request.Query, isArchive: false, Weather),
            "/previous-runs/v1/forecast" => FakeOpenMeteo.Answer(request.Query, isArchive: true, Weather),
            _ => Results.NotFound(),
        };

    /// <summary>The published days that an interval touches.</summary>
    private DeliveryDay[] Days(Instant first, Instant last, int daysAhead = 0) =>
        [
            .. new DateInterval(Calendar.DateOf(first), Calendar.DateOf(last))
                .Where(date => date >= Oldest && date <= Newest.PlusDays(daysAhead))
                .Select(Calendar.Day),
        ];

    /// <summary>A forecast is 1 if the day-ahead one is not asked for. Only Germany has offshore.</summary>
    private IResult EnergyCharts(HttpRequest request)
    {
        var query = request.Query;
        var (first, last) = (
            Parse(query["start"], "yyyy-MM-dd'T'HH:mm'Z'"),
            Parse(query["end"], "yyyy-MM-dd'T'HH:mm'Z'")
        );
        long[] times =
        [
            .. Days(first, last, request.Path == "/price" ? 0 : ForecastDaysAhead)
                .SelectMany(day => day.Slots(Resolution.Hour))
                .Select(slot => slot.Start.ToInstant().ToUnixTimeSeconds()),
        ];
        if (request.Path == "/price")
        {
            return times.Length == 0 || (query["bzn"] == "DE-LU" && first < Instant.FromUtc(2018, 9, 30, 22, 0))
                ? Results.NotFound()
                : Results.Json(
                    new
                    {
                        license_info = Licence,
                        unix_seconds = times,
                        price = times.Select(time => Hourly("price", Instant.FromUnixTimeSeconds(time))),
                        unit = "EUR / MWh",
                        deprecated = false,
                    }
                );
        }

        var (type, vintage) = (
            query["production_type"].ToString(),
            query["forecast_type"].FirstOrDefault() ?? "current"
        );
        times = type == "wind_offshore" && query["country"] != "de" ? [] : times;
        return Results.Json(
            new
            {
                unix_seconds = times,
                forecast_values = times.Select(time =>
                    vintage == "day-ahead" ? Hourly(type, Instant.FromUnixTimeSeconds(time)) : 1
                ),
                production_type = type,
                forecast_type = vintage,
                deprecated = false,
            }
        );
    }

    /// <summary>
    /// Constant values, one series a day. Each day's prices come after those of a second auction, and load is refused
    /// beyond a month.
    /// </summary>
    private IResult Entsoe(HttpRequest request)
    {
        var query = request.Query;
        var (start, end) = (Parse(query["periodStart"], "yyyyMMddHHmm"), Parse(query["periodEnd"], "yyyyMMddHHmm"));
        if (request.Headers["SECURITY_TOKEN"] != Token)
        {
            return Results.Unauthorized();
        }

        var (type, zone) = (
            query["documentType"].ToString(),
            query[query["documentType"] == "A65" ? "outBiddingZone_Domain" : "in_Domain"].ToString()
        );
        if (
            end.InUtc().LocalDateTime > start.InUtc().LocalDateTime.PlusYears(1)
            || (type == "A44" ? query["out_Domain"] != zone : query["processType"] != "A01")
        )
        {
            return Xml(EntsoeXml.Acknowledgement("The query is not valid"), 400);
        }

        if (type == "A65" && end.InUtc().LocalDateTime > start.InUtc().LocalDateTime.PlusMonths(1))
        {
            var reason = $"The interval ({start} - {end}) is larger than maximum allowed period &apos;P1M&apos;.";
            return Xml(EntsoeXml.Acknowledgement(reason), 400);
        }

        static string Flat(DeliveryDay day, int value) => EntsoeXml.Period(day.Start, day.HourCount, 60, (1, value));
        var series = Days(start, end - Duration.Epsilon)
            .SelectMany<DeliveryDay, string>(day =>
                type switch
                {
                    "A44" when Conflicts(day.Date) =>
                    [
                        EntsoeXml.Prices(Flat(day, 50), zone),
                        EntsoeXml.Prices(Flat(day, 60), zone),
                    ],
                    "A44" => [EntsoeXml.Prices(Flat(day, 1), zone, sequence: 2), EntsoeXml.Prices(Flat(day, 50), zone)],
                    "A65" => [EntsoeXml.Power(Flat(day, 900), zone)],
                    _ =>
                    [
                        EntsoeXml.Power(Flat(day, 10), zone, "B16"),
                        EntsoeXml.Power(Flat(day, 30), zone, "B18"),
                        EntsoeXml.Power(Flat(day, 200), zone, "B19"),
                    ],
                }
            );
        string[] page =
        [
            .. type == "A44"
                ? series
                    .Skip(int.Parse(query["offset"].FirstOrDefault() ?? "0", CultureInfo.InvariantCulture))
                    .Take(100)
                : series,
        ];
        return Xml(
            page.Length == 0 ? EntsoeXml.Acknowledgement("No matching data found") : EntsoeXml.Document(type, page)
        );
    }
}
