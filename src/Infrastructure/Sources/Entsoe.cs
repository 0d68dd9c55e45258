using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;
using NodaTime;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure.Import;
using SpreadDesk.Infrastructure.Import.Labels;

namespace SpreadDesk.Infrastructure.Sources;

/// <summary>The ENTSO-E Transparency Platform's REST API.</summary>
internal sealed partial class Entsoe(SourceSettings settings) : IMarketSource, IDisposable
{
    public const string Id = "entsoe";

    private const int SeriesOnPage = 100;

    /// <summary>
    /// A year has at most a few series a day, so a service that goes on beyond this is ignoring the offset.
    /// </summary>
    private const int LastOffset = 3000;

    private readonly SourceClient client = new(
        "ENTSO-E",
        "SpreadDesk__Sources__EntsoeAddress",
        settings.EntsoeAddress,
        settings,
        string.IsNullOrWhiteSpace(settings.EntsoeToken)
            ? null
            : new SourceKey("SECURITY_TOKEN", settings.EntsoeToken.Trim(), isHeader: true)
    );

    public string Name => Id;

    public string? Terms(Series series) =>
        "ENTSO-E Transparency Platform (transparency.entsoe.eu), under its terms of use";

    public string? Caveat(string zone, Series series) => null;

    public void RequireSettings()
    {
        client.RequireAddress();
        if (string.IsNullOrWhiteSpace(settings.EntsoeToken))
        {
            throw new RefusalException(
                RefusalKind.NotReady,
                "source-not-configured",
                "ENTSO-E needs a security token in the setting SpreadDesk__Sources__EntsoeToken. "
                    + $"The source {EnergyCharts.Id} needs none."
            );
        }
    }

    public string? Lack(string zone, Series series) => null;

    public async Task<List<ImportFile>> FetchAsync(
        string zone,
        Series series,
        Interval range,
        CancellationToken cancellation
    )
    {
        var area = ZoneNames.EicOf(zone);
        var query = series switch
        {
            _ when series == Series.Price =>
                $"documentType=A44&contract_MarketAgreement.type=A01&in_Domain={area}&out_Domain={area}",
            _ when series == Series.Load => $"documentType=A65&processType=A01&outBiddingZone_Domain={area}",
            _ => $"documentType=A69&processType=A01&in_Domain={area}{(series == Series.Solar ? "&psrType=B16" : "")}",
        };
        var files = new List<ImportFile>();
        var days = Math.Max(1, (int)Math.Ceiling(range.Duration.TotalDays));
        for (var start = range.Start; start < range.End;)
        {
            var part = new Interval(start, Instant.Min(start + Duration.FromDays(days), range.End));
            try
            {
                files.AddRange(await PagesAsync(query, part, isPaged: series == Series.Price, cancellation));
                start = part.End;
            }
            catch (RefusalException refusal) when (days > 1 && TooMuchAsked().IsMatch(refusal.Message))
            {
                // The specification allows a year, but some data is reported to be refused beyond a month.
                days = (days + 1) / 2;
            }
        }

        return files;
    }

    public void Dispose() => client.Dispose();

    private static string Stamp(Instant instant) => instant.ToString("uuuuMMddHHmm", CultureInfo.InvariantCulture);

    [GeneratedRegex("<text>([^<]*)</text>")]
    private static partial Regex ReasonText();

    /// <summary>A 400 about the length of the period, or about the number of documents in it.</summary>
    [GeneratedRegex(
        @"answered 400: .*(maximum|exceed|larger than|longer than|too (large|long|many|much))",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex TooMuchAsked();

    private async Task<List<ImportFile>> PagesAsync(
        string query,
        Interval range,
        bool isPaged,
        CancellationToken cancellation
    )
    {
        var pages = new List<ImportFile>();
        var period = $"periodStart={Stamp(range.Start)}&periodEnd={Stamp(range.End)}";
        for (var offset = 0; offset <= LastOffset; offset += SeriesOnPage)
        {
            if (
                await GetAsync($"?{query}&{period}{(isPaged ? $"&offset={offset}" : "")}", cancellation) is not { } page
            )
            {
                return pages;
            }

            pages.Add(page.ToFile());
            if (!isPaged || page.Text.AsSpan().Count("</TimeSeries>") < SeriesOnPage)
            {
                return pages;
            }
        }

        throw client.Rejection(HttpStatusCode.OK, "page after page, without end");
    }

    /// <returns>
    /// Null for "no data", which comes as an acknowledgement. Its code, 999, is that of a bad request too.
    /// </returns>
    private async Task<SourceReply?> GetAsync(string query, CancellationToken cancellation)
    {
        var reply = await client.GetAsync(query, cancellation);
        if (reply.Status is HttpStatusCode.Unauthorized or HttpStatusCode.Forbidden)
        {
            throw SourceClient.Error("ENTSO-E refused the security token. Check SpreadDesk__Sources__EntsoeToken.");
        }

        var reason = reply.Text.Contains("Acknowledgement_MarketDocument", StringComparison.Ordinal)
            ? WebUtility.HtmlDecode(
                string.Join(' ', ReasonText().Matches(reply.Text).Select(text => text.Groups[1].Value))
            )
            : null;
        return reason?.Contains("No matching data", StringComparison.OrdinalIgnoreCase) == true ? null
            : reply.Status == HttpStatusCode.OK && reason is null ? reply
            : throw client.Rejection(reply.Status, reason ?? reply.Text);
    }
}
