using System.Collections.Concurrent;
using SpreadDesk.Api.Http;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure.Storage;

namespace SpreadDesk.Api.Markets;

/// <summary>
/// Each market's spans and gaps, kept until its next write so that listing the markets need not load them all.
/// </summary>
internal sealed class SeriesSpans(SeriesStore store)
{
    private const int GapsShown = 100;

    private readonly ConcurrentDictionary<string, (Market Market, long Version, SeriesSpan[] Spans)> known = new();

    public async Task<IReadOnlyList<SeriesSpan>> OfAsync(Market market, long version, CancellationToken cancellation) =>
        version == 0 ? [] : Known(market, version) ?? Of(await store.LoadAsync(market.Id, cancellation));

    public IReadOnlyList<SeriesSpan> Of(MarketData data) =>
        Known(data.Market, data.Version)
        ?? (known[data.Market.Id] = (data.Market, data.Version, [.. Measure(data)])).Spans;

    private static IEnumerable<SeriesSpan> Measure(MarketData data)
    {
        foreach (var series in data.Log.Present)
        {
            if (data.Span(series) is { } span)
            {
                var gaps = data.Log.Gaps(series).ToArray();
                yield return new SeriesSpan(
                    series.Name(),
                    span.Start.ToDateOnly(),
                    span.End.ToDateOnly(),
                    gaps.Length,
                    [
                        .. gaps.TakeLast(GapsShown)
                            .Select(gap => new Gap(gap.Start.In(data.Market.TimeZone), (int)gap.Duration.TotalMinutes)),
                    ]
                );
            }
        }
    }

    private SeriesSpan[]? Known(Market market, long version) =>
        known.TryGetValue(market.Id, out var held) && held.Market == market && held.Version == version
            ? held.Spans
            : null;
}
