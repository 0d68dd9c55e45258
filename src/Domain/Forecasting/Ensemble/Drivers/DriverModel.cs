using SpreadDesk.Domain.Forecasting.Ensemble.Curves;
using SpreadDesk.Domain.Markets;
using static SpreadDesk.Domain.Forecasting.Ensemble.Curves.ClockDay;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Drivers;

/// <summary>
/// Turns a region's stored series into the ensemble's inputs: one load, wind and solar curve that sum the weighted
/// series of all its markets, and each source's signals. Like the ensemble, it reads a day before it learns from it.
/// Once shared it must learn no more: use <see cref="Copy"/>.
/// </summary>
internal sealed class DriverModel : ISharesMemory
{
    private const long BytesPerDay = 3_000;
    private const long BytesPerSourceAndDay = 4_000;

    private readonly DriverPlan plan;

    /// <summary>The market's own first, then each neighbour's.</summary>
    private readonly (int Market, PowerSeries Series)[] power;
    private readonly ResidualLoadWeights weights;

    /// <summary>In the order of <see cref="DriverPlan.Sources"/>.</summary>
    private readonly SourceHistory[] sources;
    private readonly RunningProfile prices = new(SourceHistory.ProfileRate);
    private readonly MarketScaling[] scaling = [new()];
    private readonly List<ClockDay> past = [];

    public DriverModel(DriverPlan plan)
    {
        this.plan = plan;
        power =
        [
            .. plan.Markets.SelectMany((market, index) => market.Power.Select(one => (index, new PowerSeries(one)))),
        ];
        weights = new ResidualLoadWeights(
            Array.ConvertAll(power, one => one.Series.Plan.Series == Series.Load ? 1.0 : -1),
            Array.ConvertAll(power, one =>
                one is { Market: 0, Series.Plan.Origin: not PowerOrigin.WeatherIndex } ? 1.0 : 0
            ),
            isLearnt: Array.Exists(power, one => one.Market > 0 || one.Series.Plan.Origin != PowerOrigin.Stored)
        );
        sources =
        [
            .. plan.Sources.Select(source => new SourceHistory(
                source.Kind switch
                {
                    SourceKind.Weather => plan.Markets[0].Power.Sum(one => 2 + (one.Sites?.ContrastCount ?? 0)),
                    SourceKind.Neighbour => 1 + plan.Markets[source.Index].Power.Length,
                    _ => 1,
                }
            )),
        ];
    }

    public object Origin { get; private init; } = new();

    public long SharedBytes => past.Count * (BytesPerDay + (sources.Length * BytesPerSourceAndDay));

    /// <summary>The days learnt from, as each was read.</summary>
    public IReadOnlyList<ClockDay> Past => past;

    public double[] Weights => weights.Weights;

    private IEnumerable<Array> State =>
        [
            .. power.SelectMany(one => one.Series.State),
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
        return new ClockDay(day.Own, Sums(curves, atItsAverage), plan.Fuels)
        {
            Signals = Signals(SourceCurves(day, curves), atItsAverage),
        };
    }

    public void Learn(RegionDay day)
    {
        var curves = ReadPower(day, learn: true);
        var sourceCurves = SourceCurves(day, curves);
        var published = Array.ConvertAll(curves, curve => curve.AsPublished());
        var read = new ClockDay(day.Own, Sums(curves, null), plan.Fuels)
        {
            Signals = Signals(sourceCurves, null),
            Published = Array.TrueForAll(curves, curve => curve.Published is null)
                ? null
                : new ClockDay(day.Own, Sums(published, null), plan.Fuels),
        };
        var before = past.Count == 0 ? scaling[0].After(read) : scaling[0];
        weights.Learn(Array.ConvertAll(published, curve => curve.Values), read.Price, before);
        foreach (var (source, its) in sources.Zip(sourceCurves))
        {
            source.Learn(its);
        }

        prices.Add(read.Price);
        scaling[0] = scaling[0].After(read);
        past.Add(read);
    }

    /// <summary>
    /// Moves a neighbour's curve onto this market's clock. Hours beyond the neighbour's own day repeat its nearest, so
    /// that no value of another auction day is read.
    /// </summary>
    private static double[]? Aligned(double[]? curve, MarketDay theirs, MarketDay ours)
    {
        var shift = (int)Math.Round((ours.Day.Start - theirs.Day.Start).TotalHours);
        return curve is null || shift == 0 ? curve : ByHour(hour => AtOrEdge(curve, hour + shift));
    }

    private PowerDay[] ReadPower(RegionDay day, bool learn) => Array.ConvertAll(power, one =>
        {
            var source = one.Market == 0 ? day.Own : day.Neighbours[one.Market - 1].Day;
            var read = one.Series.Read(source, learn);
            return read with
            {
                Values = Aligned(read.Values, source, day.Own),
                Published = Aligned(read.Published, source, day.Own),
            };
        });

    private double[]?[][] SourceCurves(RegionDay day, PowerDay[] curves)
    {
        return
        [
            .. plan.Sources.Select(source =>
                source.Kind switch
                {
                    SourceKind.Weather =>
                    [
                        .. Of(0).SelectMany(one => new[] { one.Weather?.IndexOfAll, one.EstimateLessStored() }),
                        .. Of(0).SelectMany(one => one.SiteContrasts),
                    ],
                    SourceKind.Neighbour => [LastPrices(source.Index), .. Of(source.Index).Select(one => one.Values)],
                    _ => new[] { day.Own.OnClock(plan.Markets[0].Custom[source.Index]) },
                }
            ),
        ];

        IEnumerable<PowerDay> Of(int market) => curves.Where((_, index) => power[index].Market == market);

        double[]? LastPrices(int market) =>
            plan.Markets[market].UsesLastPrices && day.Neighbours[market - 1] is var (today, before)
                ? Aligned(before.OnClock(Series.Price), today, day.Own)
                : null;
    }

    private PowerCurves Sums(PowerDay[] curves, Source? atItsAverage)
    {
        var sums = new PowerCurves();
        for (var index = 0; index < power.Length; index++)
        {
            var (market, planned) = (power[index].Market, power[index].Series.Plan);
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

        sums.Add(Series.Load, weights.Offset, ByHour(_ => 1), isOwnStored: false);
        return sums;
    }

    private SourceSignals?[] Signals(double[]?[][] sourceCurves, Source? atItsAverage) =>
        [
            .. plan.Sources.Select(
                (source, index) =>
                    source == atItsAverage
                        ? null
                        : source.Kind switch
                        {
                            SourceKind.Weather => sources[index]
                                .OfWeather(sourceCurves[index], 2 * plan.Markets[0].Power.Length),
                            SourceKind.Neighbour => sources[index].OfNeighbour(sourceCurves[index], prices),
                            _ => sources[index].OfCustom(sourceCurves[index][0], prices),
                        }
            ),
        ];
}
