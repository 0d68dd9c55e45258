using System.Globalization;
using System.IO.Compression;
using System.Text;
using NodaTime;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure.Import;

namespace SpreadDesk.Infrastructure.Tests.Import;

/// <summary>Short ways to run the importer and to state what it should give.</summary>
internal static class Importing
{
    /// <summary>A bidding zone, or else a user's own market on Berlin's clock.</summary>
    public static Market MarketOf(string id) =>
        BiddingZones.All.FirstOrDefault(zone => zone.Id == id) ?? Market.Create(id, "Europe/Berlin", "DE");

    public static ImportResult Read(
        byte[] content,
        string market = "DE-LU",
        ImportOptions? options = null,
        string name = ""
    ) => MarketImport.Read([new ImportFile(name, content)], MarketOf(market), options ?? new());

    public static ImportResult Read(
        string text,
        string market = "DE-LU",
        ImportOptions? options = null,
        string name = ""
    ) => Read(Encoding.UTF8.GetBytes(text), market, options, name);

    public static void Refused(Func<ImportResult> import, string code, params string[] mentions)
    {
        var refusal = Assert.Throws<RefusalException>(import);
        Assert.True(code == refusal.Code, $"{refusal.Code}: {refusal.Message}");
        Assert.All(mentions, mention => Assert.Contains(mention, refusal.Message, StringComparison.Ordinal));
    }

    public static IReadOnlyList<SeriesPoint> Points(this ImportResult result, Series? series = null) =>
        result.Values.Single(values => values.Series == (series ?? Series.Price)).Points;

    /// <summary>Each series and its values: "price 10 20; load 500 600".</summary>
    public static string Numbers(this ImportResult result) =>
        string.Join(
            "; ",
            result.Values.Select(values =>
                $"{values.Series.Name()} {string.Join(' ', values.Points.Select(point => point.Value.Text()))}"
            )
        );

    /// <summary>Each point's start in UTC, minutes and value: "23:00/60=10 00:00/60=20".</summary>
    public static string Timed(this ImportResult result, Series? series = null) =>
        string.Join(
            ' ',
            result
                .Points(series)
                .Select(point =>
                    point.Start.ToString("HH:mm", CultureInfo.InvariantCulture)
                    + $"/{point.Minutes}={point.Value.Text()}"
                )
        );

    public static Instant At(string time) =>
        Instant.FromDateTimeOffset(DateTimeOffset.Parse(time, CultureInfo.InvariantCulture));

    public static void Warns(this ImportResult result, string part) =>
        Assert.Contains(result.Warnings, warning => warning.Contains(part, StringComparison.Ordinal));

    public static void Ignores(this ImportResult result, string part, string reason) =>
        Assert.Contains(result.Ignored, ignored =>
            ignored.Part.Contains(part, StringComparison.Ordinal)
            && ignored.Reason.Contains(reason, StringComparison.Ordinal)
        );

    /// <param name="expected">Starts and their values: "2025-01-15T00:00Z=10 2025-01-15T01:00Z=20".</param>
    public static void Has(this ImportResult result, Series series, string expected)
    {
        foreach (var pair in expected.Split(' ').Select(pair => pair.Split('=')))
        {
            var point = Assert.Single(result.Points(series), point => point.Start == At(pair[0]));
            Assert.Equal(double.Parse(pair[1], CultureInfo.InvariantCulture), point.Value, precision: 7);
        }
    }

    public static void HasOnly(this ImportResult result, Series series, string expected)
    {
        Assert.Equal(series, Assert.Single(result.Values).Series);
        result.Has(series, expected);
    }

    public static byte[] Zip(params (string Name, string Text)[] files) =>
        Zip([.. files.Select(file => (file.Name, Encoding.UTF8.GetBytes(file.Text)))]);

    public static byte[] Zip(params (string Name, byte[] Content)[] files)
    {
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, content) in files)
            {
                var entry = archive.CreateEntry(name, CompressionLevel.Fastest);
                entry.LastWriteTime = new DateTimeOffset(2025, 1, 1, 0, 0, 0, TimeSpan.Zero);
                using var stream = entry.Open();
                stream.Write(content);
            }
        }

        return bytes.ToArray();
    }
}
