using NodaTime;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure.Import;

namespace SpreadDesk.Infrastructure.Sources;

/// <summary>A public service that has bidding zones' day-ahead prices and forecasts.</summary>
internal interface IMarketSource
{
    /// <summary>As requests name it; stored with jobs and writes.</summary>
    string Name { get; }

    /// <summary>The terms of a series; null where its replies state them.</summary>
    string? Terms(Series series);

    /// <summary>What to know before relying on a zone's series, if anything.</summary>
    string? Caveat(string zone, Series series);

    /// <exception cref="Domain.RefusalException">It is turned off, or lacks its token.</exception>
    void RequireSettings();

    /// <summary>Why it cannot give a zone's series, if it cannot.</summary>
    string? Lack(string zone, Series series);

    /// <summary>
    /// Its replies as files to import, which may hold more than was asked for; none if it has no data.
    /// </summary>
    /// <param name="series">Price, load, wind or solar.</param>
    /// <param name="range">At most a year.</param>
    Task<List<ImportFile>> FetchAsync(string zone, Series series, Interval range, CancellationToken cancellation);
}
