using System.Net;
using System.Text.Json;
using System.Text.Json.Nodes;
using NodaTime;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure.Import;

namespace SpreadDesk.Infrastructure.Sources.Weather;

/// <summary>
/// Open-Meteo's weather forecasts: the newest one while a day's gate is open, and from then on the archived runs that
/// were out before it closed.
/// </summary>
internal sealed class OpenMeteo(SourceSettings settings, IClock clock) : IDisposable
{
    public const string Id = "open-meteo";
    public const string Credit = "Weather data by Open-Meteo.com";
    public const string Homepage = "https://open-meteo.com/";
    public const string Licence = "CC BY 4.0";

    /// <summary>The first delivery day that lies wholly within the archive of previous runs.</summary>
    public static readonly LocalDate EarliestDate = new(2024, 1, 2);

    private const string Title = "Open-Meteo";

    private readonly SourceClient forecasts = new(
        Title,
        "SpreadDesk__Sources__OpenMeteoAddress",
        settings.OpenMeteoForecasts(),
        settings,
        KeyOf(settings)
    );

    private readonly SourceClient archive = new(
        Title,
        "SpreadDesk__Sources__OpenMeteoHistoryAddress",
        settings.OpenMeteoHistory(),
        settings,
        KeyOf(settings)
    );

    public static IReadOnlyList<SeriesKind> Kinds { get; } =
    [SeriesKind.WindSpeed, SeriesKind.Irradiance, SeriesKind.Temperature];

    public static string Terms => $"{Credit} ({Homepage}), {Licence}";

    public string? Caveat =>
        KeyOf(settings) is null
            ? "Open-Meteo's free service is for non-commercial use only, and allows 10,000 calls a day. "
                + "To trade on it, take a plan that includes its Previous Runs API, "
                + "and set SpreadDesk__Sources__OpenMeteoKey."
            : null;

    public static string VariableOf(SeriesKind kind) =>
        kind == SeriesKind.WindSpeed ? "wind_speed_100m"
        : kind == SeriesKind.Irradiance ? "shortwave_radiation"
        : "temperature_2m";

    /// <exception cref="RefusalException">It is turned off.</exception>
    public void RequireSettings()
    {
        forecasts.RequireAddress();
        archive.RequireAddress();
    }

    /// <summary>A site's forecasts, as a file to import, which may hold more days than were asked for.</summary>
    /// <param name="days">In order. The newest forecast serves only if the gate is open for them all.</param>
    public async Task<ImportFile> FetchAsync(
        WeatherSite site,
        SeriesKind[] kinds,
        DeliveryDay[] days,
        CancellationToken cancellation
    )
    {
        if (IsOpen(days[0]))
        {
            var newest = await GetAsync(forecasts, site, kinds.Select(VariableOf), days, cancellation);

            // Retries can outlast the gate.
            if (IsOpen(days[0]))
            {
                return newest.ToFile();
            }
        }

        var daysBack = PreviousRuns.DaysBack(days);
        var variables = kinds.SelectMany(kind => daysBack.Select(back => PreviousRuns.NameOf(VariableOf(kind), back)));
        var reply = await GetAsync(archive, site, variables, days, cancellation);
        try
        {
            var json = JsonNode.Parse(reply.Text) as JsonObject ?? throw new FormatException("It is not one site's.");
            return (reply with { Text = PreviousRuns.KnownAtTheGate(json, days[0].Market, kinds, daysBack) }).ToFile();
        }
        catch (Exception fault)
            when (fault is JsonException or FormatException or InvalidOperationException or ArgumentException)
        {
            // A failure in mid-reply appends its cause as plain text.
            var cause =
                fault is JsonException
                    ? $"It ends {Wording.QuoteUpTo(reply.Text[^Math.Min(reply.Text.Length, 200)..], 200)}."
                    : fault.Message;
            throw SourceClient.Error($"The reply from {Title} for {site.Name} cannot be read. {cause}");
        }
    }

    public void Dispose()
    {
        forecasts.Dispose();
        archive.Dispose();
    }

    private static SourceKey? KeyOf(SourceSettings settings) =>
        string.IsNullOrWhiteSpace(settings.OpenMeteoKey)
            ? null
            : new("apikey", settings.OpenMeteoKey.Trim(), isHeader: false);

    private static async Task<SourceReply> GetAsync(
        SourceClient client,
        WeatherSite site,
        IEnumerable<string> variables,
        DeliveryDay[] days,
        CancellationToken cancellation
    )
    {
        // In GMT, as a reply keeps one offset whatever the season. The last day's end is included, for its radiation.
        // Left to itself the service prefers a grid cell on land, whose wind is far lower than at sea.
        var reply = await client.GetAsync(
            $"/v1/forecast?latitude={site.Latitude.Text()}&longitude={site.Longitude.Text()}"
                + $"&hourly={string.Join(',', variables)}&wind_speed_unit=ms&timezone=GMT"
                + $"&start_date={days[0].Start.InUtc().Date.Iso()}&end_date={days[^1].End.InUtc().Date.Iso()}"
                + $"&cell_selection={(site.Offshore ? "sea" : "land")}",
            cancellation
        );
        return reply.Status switch
        {
            HttpStatusCode.OK => reply,
            HttpStatusCode.Unauthorized or HttpStatusCode.Forbidden => throw client.Rejection(
                reply.Status,
                reply.Text,
                "Check SpreadDesk__Sources__OpenMeteoKey, and that its plan includes the Previous Runs API."
            ),
            _ => throw client.Rejection(reply.Status, reply.Text),
        };
    }

    private bool IsOpen(DeliveryDay day) => clock.GetCurrentInstant() < day.GateClosure;
}
