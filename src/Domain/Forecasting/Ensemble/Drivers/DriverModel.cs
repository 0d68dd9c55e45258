using SpreadDesk.Domain.Forecasting.Ensemble.Curves;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Drivers;

/// <summary>
/// Turns a region's stored series into the ensemble's inputs: one load, wind and solar curve that sum the weighted
/// series of all its markets, and each source's signals. Like the ensemble, it reads a day before it learns from it.
/// Once shared it must learn no more: use <see cref="Copy"/>.
/// </summary>
internal sealed class DriverModel : ISharesMemory
{
    private const long BytesPerDay = 3_000;
    private const long BytesPerSourceAndDay = 4_500;

    private readonly DriverPlan plan;

    /// <summary>By market: its own first, then each neighbour's.</summary>
    private readonly PowerSeries[][] power;

    /// <summary>The same series in one list, as they are weighted.</summary>
    private readonly (int Market, PowerPlan Plan)[] weighted;
    private readonly ResidualLoadWeights weights;

    /// <summary>In the order of <see cref="DriverPlan.Sources"/>.</summary>
    private readonly SourceReader[] sources;
    private readonly RunningProfile prices = new(SourceReader.ProfileRate);
    private readonly MarketScaling[] scaling = [new()];
    private readonly List<ClockDay> past = [];

    public DriverModel(DriverPlan plan)
    {
        this.plan = plan;
        power = Array.ConvertAll(plan.Markets, market => Array.ConvertAll(market.Power, one => new PowerSeries(one)));
        weighted = [.. plan.Markets.SelectMany((market, index) => market.Power.Select(one => (index, one)))];
        weights = new ResidualLoadWeights(
            Array.ConvertAll(weighted, one => one.Plan.Series == Series.Load ? 1.0 : -1),
            Array.ConvertAll(weighted, one =>
                one is { Market: 0, Plan.Origin: not PowerOrigin.WeatherIndex } ? 1.0 : 0
            ),
            isLearnt: Array.Exists(weighted, one => one.Market > 0 || one.Plan.Origin != PowerOrigin.Stored)
        );
        sources = Array.ConvertAll<Source, SourceReader>(plan.Sources, source => source.Kind switch
            {
                SourceKind.Weather => new WeatherReader(plan.Markets[0]),
                SourceKind.Neighbour => new NeighbourReader(plan.Markets[source.Index], source.Index),
                _ => new CustomReader(plan.Markets[0].Custom[source.Index]),
            });
    }

    public object Origin { get; private init; } = new();

    public long SharedBytes => past.Count * (BytesPerDay + (sources.Length * BytesPerSourceAndDay));

    /// <summary>The days learnt from, as each was read.</summary>
    public IReadOnlyList<ClockDay> Past => past;

    public double[] Weights => weights.Weights;

    /// <summary>Of what it does not share with its copies.</summary>
    public long OwnBytes => State.Sum(numbers => 32 + (8L * numbers.Length));

    private IEnumerable<Array> State =>
        [
            .. power.SelectMany(market => market).SelectMany(one => one.State),
            .. weights.State,
            .. sources.SelectMany(source => source.State),
            .. prices.State,
            scaling,
        ];

    public DriverModel Copy()
    {
        var copy = new DriverModel(plan) { Origin = Origin };
        foreach (var (from, to) in State.Zip(copy.State))
        {
            Array.Copy(from, to, from.Length);
        }

        copy.past.AddRange(past);
        return copy;
    }

    /// <param name="atItsAverage">A source whose values for the day are replaced by their recent average.</param>
    public ClockDay Read(RegionDay day, Source? atItsAverage = null)
    {
        var curves = ReadPower(day, learn: false);
        return new ClockDay(day.Own, Sums(Aligned(day, curves), atItsAverage), plan.Fuels)
        {
            Signals =
            [
                .. plan.Sources.Zip(sources, (source, reader) =>
                    source == atItsAverage ? null : reader.Read(day, curves, prices, learn: false)
                ),
            ],
        };
    }

    public void Learn(RegionDay day)
    {
        var curves = ReadPower(day, learn: true);
        var published = Aligned(day, curves.Select(market => market.Select(one => one.AsPublished())));
        var read = new ClockDay(day.Own, Sums(Aligned(day, curves), null), plan.Fuels)
        {
            Signals = Array.ConvertAll(sources, reader => reader.Read(day, curves, prices, learn: true)),
            Published = curves.Any(market => market.Any(one => one.Published is not null))
                ? new ClockDay(day.Own, Sums(published, null), plan.Fuels)
                : null,
        };
        var before = past.Count == 0 ? scaling[0].After(read) : scaling[0];
        weights.Learn(Array.ConvertAll(published, curve => curve.Values), read.Price, before);
        prices.Add(read.Price);
        scaling[0] = scaling[0].After(read);
        past.Add(read);
    }

    /// <summary>In the order of the weights, and on the clock of the market being forecast.</summary>
    private static PowerDay[] Aligned(RegionDay day, IEnumerable<IEnumerable<PowerDay>> byMarket) =>
        [
            .. byMarket.SelectMany(
                (curves, market) => curves.Select(one => one with { Values = day.Aligned(one.Values, market) })
            ),
        ];

    private PowerDay[][] ReadPower(RegionDay day, bool learn) =>
        [.. power.Select((series, market) => Array.ConvertAll(series, one => one.Read(day[market], learn)))];

    private PowerCurves Sums(PowerDay[] curves, Source? atItsAverage)
    {
        var sums = new PowerCurves();
        for (var index = 0; index < weighted.Length; index++)
        {
            var (market, planned) = weighted[index];
            var isAveraged =
                market == 0
                    ? atItsAverage?.Kind == SourceKind.Weather && planned.Origin != PowerOrigin.Stored
                    : atItsAverage is { Kind: SourceKind.Neighbour } neighbour && neighbour.Index == market;
            var values = (isAveraged ? null : curves[index].Values) ?? weights.Usual(index);
            sums.Add(
                planned.Series,
                weights.Weights[index],
                values,
                isOwnStored: market == 0 && curves[index].IsStored
            );
        }

        sums.Add(Series.Load, weights.Offset, Curve.One, isOwnStored: false);
        return sums;
    }
}
