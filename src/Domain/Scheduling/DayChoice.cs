using SpreadDesk.Domain.Forecasting;
using SpreadDesk.Domain.Scheduling.Programmes;

namespace SpreadDesk.Domain.Scheduling;

/// <summary>What every search for one day's dispatch shares.</summary>
internal sealed class DayChoice
{
    /// <exception cref="RefusalException">No volumes keep the day's limits.</exception>
    public DayChoice(IDayForecast forecast, Strategy strategy, IProgrammeSolver solver, Work work)
    {
        (Forecast, Strategy) = (forecast, strategy);
        Day = new BatteryDay(strategy, forecast.Slots);
        Payoffs = new DayPayoffs(forecast, Day);
        var problem = new StorageProblem(Day, Payoffs.MeanPrices);
        Forced = ForcedMovement.Of(problem, new VolumeSearch(solver, work));
        Gate = new TradeGate(forecast, strategy, Day, Forced, work.Silent());
        var buying = Gate.Allowed.Select(pair => pair.Buy).ToHashSet();
        var selling = Gate.Allowed.Select(pair => pair.Sell).ToHashSet();
        Problem = problem.Only(
            buys: slot => Forced.Exists || Day.Retention < 1 || buying.Contains(slot),
            sells: slot => !Gate.IsOn || Forced.MostUnpairedSalesMwh(Day) > 0 || selling.Contains(slot)
        );
        Pairing = new Pairing(Problem, Gate, Forced, solver, work);
    }

    public IDayForecast Forecast { get; }

    public Strategy Strategy { get; }

    public BatteryDay Day { get; }

    public DayPayoffs Payoffs { get; }

    public ForcedMovement Forced { get; }

    public TradeGate Gate { get; }

    /// <summary>Without the slots that no allowed trade can use.</summary>
    public StorageProblem Problem { get; }

    public Pairing Pairing { get; }

    public PayoffRisk Risk(Dispatch dispatch) => Payoffs.Risk(dispatch, Strategy.TailProbability);

    /// <summary>The expected payoff less the price of the cycles; the lowest of all for no dispatch.</summary>
    public double Worth(Dispatch? dispatch) =>
        dispatch is null
            ? double.NegativeInfinity
            : Payoffs.Expected(dispatch) - (Day.CyclePricePerMwh * dispatch.Volumes(Day.SlotCount).StoredMwh.Sum());

    /// <summary>
    /// Volumes known to keep the day gate: the forced movement, or else the best trade that is safe alone.
    /// </summary>
    public SlotVolumes? SafeStart(TailLimits limits)
    {
        if (Forced.Exists && limits.AreKeptBy(Risk(Forced.Dispatch)))
        {
            return Forced.Dispatch.Volumes(Day.SlotCount);
        }

        return Gate
            .Usable.OrderByDescending(Gate.ExpectedPayoff)
            .Where(Gate.ProfitsWithConfidence)
            .Select(pair => new Dispatch([new(pair, 1)], []).Volumes(Day.SlotCount))
            .FirstOrDefault();
    }
}
