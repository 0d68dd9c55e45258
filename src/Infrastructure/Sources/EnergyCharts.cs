using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;
using NodaTime;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure.Import;
using SpreadDesk.Infrastructure.Import.Labels;

namespace SpreadDesk.Infrastructure.Sources;

/// <summary>
/// Fraunhofer ISE's Energy-Charts API, version 1.5. Prices are by bidding zone, but forecasts by country.
/// </summary>
internal sealed partial class EnergyCharts(SourceSettings settings) : IMarketSource, IDisposable
{
    public const string Id = "energy-charts";

    private readonly SourceClient client = new(
        "Energy-Charts",
        "SpreadDesk__Sources__EnergyChartsAddress",
        settings.EnergyChartsAddress,
        settings
    );

    public string Name => Id;

    public string? Terms(Series series) =>
        series == Series.Price
            ? null
            : "Forecasts: CC BY 4.0 (creativecommons.org/licenses/by/4.0) from Energy-Charts.info";

    public string? Caveat(string zone, Series series) =>
        series != Series.Price && zone == ZoneNames.GermanZone
            ? "Load, wind and solar are Germany's. Energy-Charts has none for DE-LU, which adds Luxembourg's 1% or so."
            : null;

    public void RequireSettings() => client.RequireAddress();

    public string? Lack(string zone, Series series) =>
        zone == "IE-SEM" ? "Energy-Charts does not cover IE-SEM. ENTSO-E does."
        : series != Series.Price && CountryOf(zone) is null
            ? $"Energy-Charts has forecasts only for whole countries, and {zone} is not one. "
                + "Take load, wind and solar from ENTSO-E."
        : null;

    public async Task<List<ImportFile>> FetchAsync(
        string zone,
        Series series,
        Interval range,
        CancellationToken cancellation
    )
    {
        // The end is included. Without forecast_type the service gives its latest forecast, which is hindsight.
        var span = $"start={Stamp(range.Start)}&end={Stamp(range.End - Duration.FromMinutes(1))}";
        string[] types = series == Series.Wind ? ["wind_onshore", "wind_offshore"] : [series.Name()];
        var files = new List<ImportFile>();
        foreach (var type in types)
        {
            var reply = await client.GetAsync(
                series == Series.Price
                    ? $"/price?bzn={zone}&{span}"
                    : $"/public_power_forecast?country={CountryOf(zone)}&production_type={type}"
                        + $"&forecast_type=day-ahead&{span}",
                cancellation
            );
            if (reply.Status is not (HttpStatusCode.OK or HttpStatusCode.NotFound))
            {
                throw client.Rejection(reply.Status, reply.Text);
            }

            if (reply.Status == HttpStatusCode.OK && !NoTimes().IsMatch(reply.Text))
            {
                files.Add(reply.ToFile());
            }
        }

        return files;
    }

    public void Dispose() => client.Dispose();

    /// <summary>Germany stands for DE-LU, of which it is about 99%.</summary>
    private static string? CountryOf(string zone) =>
        zone == ZoneNames.GermanZone ? "de"
        : zone.Length == 2 ? zone.ToLowerInvariant()
        : null;

    private static string Stamp(Instant instant) =>
        instant.ToString("uuuu-MM-dd'T'HH:mm'Z'", CultureInfo.InvariantCulture);

    /// <summary>A reply whose times are null, empty or, as the specification allows for prices, left out.</summary>
    [GeneratedRegex(
        """
            "unix_seconds"\s*:\s*(null|\[\s*\])|\A\s*\{(?![\s\S]*"unix_seconds")[\s\S]*"license_info"
            """
    )]
    private static partial Regex NoTimes();
}
