using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Drivers;

/// <summary>
/// The kind of day that is being forecast: which inputs it has, and where each comes from. The ensemble is trained for
/// each kind apart, on a history that is read with the same inputs, so its errors are those of that kind of day.
/// </summary>
/// <param name="Markets">The market's own first, then the neighbours that have anything to give.</param>
/// <param name="Fuels">Those that are not excluded. A day may lack them.</param>
internal sealed record DriverPlan(MarketPlan[] Markets, Series[] Fuels)
{
    /// <summary>The optional inputs, each of which is weighed by what it has been worth.</summary>
    public Source[] Sources { get; } =
    [
        .. Markets[0].Power.Any(one => one.Sites is not null)
            ? [new Source(SourceKind.Weather, 0, ExcludedInputs.Weather)]
            : Array.Empty<Source>(),
        .. Markets.Select((market, index) => new Source(SourceKind.Neighbour, index, market.Market)).Skip(1),
        .. Markets[0].Custom.Select((series, index) => new Source(SourceKind.Custom, index, series.Name())),
    ];

    /// <summary>Differs between any two plans that would train differently, which the markets' names do not.</summary>
    public override string ToString() => $"{string.Join<MarketPlan>(' ', Markets)} {string.Join<Series>(',', Fuels)}";
}

internal enum SourceKind
{
    Weather,
    Neighbour,
    Custom,
}

/// <param name="Index">A neighbour's place among the plan's markets, or a custom series' among those.</param>
internal sealed record Source(SourceKind Kind, int Index, string Name);
