using SpreadDesk.Domain.Forecasting.Ensemble.Curves;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Drivers;

/// <summary>The inputs that the ensemble takes for a day, chosen from all that is known in the region.</summary>
internal sealed class InputSelection
{
    private readonly MarketSurvey[] used;

    private InputSelection(ForecastInputs inputs, Func<KnownDays, IReadOnlySet<Series>> available, bool isAhead)
    {
        var past = TrainingDays.Past(inputs);
        var own = new MarketSurvey(inputs.Own, past, available(inputs.Own));
        Series[] fromWeather =
        [
            .. PowerCurves.Kinds.Where(series =>
                !own.Available.Contains(series) && own.FromWeather(series) is not null
            ),
        ];
        Drivers = isAhead ? DriverSet.Expected(inputs, past, fromWeather) : DriverSet.For(inputs, past, fromWeather);
        inputs.RequireYesterday(past);

        // A neighbour's history starts a day earlier, for the prices of the day before the first.
        var first = past[0].Date.PlusDays(-1);
        MarketSurvey[] neighbours =
        [
            .. inputs.Neighbours.Select(one => MarketSurvey.OfNeighbour(one, first, available(one))),
        ];
        Markets = [(own, own.AsOwn(Drivers.Drivers)), .. neighbours.Select(one => (one, one.AsNeighbour()))];
        var kept = Markets.Where((market, index) => index == 0 || !market.Plan.IsEmpty).ToArray();
        used = [.. kept.Skip(1).Select(market => market.Survey)];
        var plan = new DriverPlan(
            [.. kept.Select(market => market.Plan)],
            [.. MarketDay.Drivers.Where(series => series.IsFuel() && !inputs.Excluded.Excludes(series))]
        );
        History = TrainingDays.From(plan, past.Select((day, index) => Region(day, one => one.Past[index + 1], index)));
        var today = inputs.Today.Without(series => series.IsFuel() && !Drivers.Drivers.Contains(series));
        Today = Region(today, one => one.Known.Today, past.Length);
    }

    /// <summary>The market's own stored load, wind, solar and fuels that are used.</summary>
    public DriverSet Drivers { get; }

    /// <summary>The market's own first. Neighbours that give nothing are here too.</summary>
    public (MarketSurvey Survey, MarketPlan Plan)[] Markets { get; }

    public TrainingDays History { get; }

    public RegionDay Today { get; }

    /// <exception cref="RefusalException">The day or its history lacks something that the model needs.</exception>
    public static InputSelection For(ForecastInputs inputs) =>
        new(inputs, market => market.Available(), isAhead: false);

    /// <summary>What <see cref="For"/> will choose if the day brings by its gate what the day before did.</summary>
    /// <exception cref="RefusalException">The history lacks something that the model needs.</exception>
    public static InputSelection Expected(ForecastInputs inputs) =>
        new(inputs, market => market.Expected(), isAhead: true);

    private RegionDay Region(MarketDay own, Func<MarketSurvey, MarketDay> theirs, int before) =>
        new(own, Array.ConvertAll(used, one => new NeighbourDay(theirs(one), one.Past[before])));
}
