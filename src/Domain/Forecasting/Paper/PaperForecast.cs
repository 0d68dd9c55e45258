using SpreadDesk.Domain.Distributions;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Forecasting.Paper;

/// <summary>
/// The clock hours' forecasts, laid onto the day's real slots. A payoff is split into
/// SellWeight·(sell − buy) − cost, which is the paper's, and (SellWeight − BuyWeight)·buy, which pays for the energy
/// lost.
/// </summary>
internal sealed class PaperForecast : IDayForecast
{
    private readonly FittedSpreads fitted;
    private readonly ClockSpread[] spreads = new ClockSpread[ClockHistory.Pairs.Length];
    private readonly SampleDistribution[] prices;

    public PaperForecast(
        ForecastInputs inputs,
        ClockHistory today,
        FittedSpreads fitted,
        IReadOnlyList<string> driverWarnings,
        Work work
    )
    {
        (Slots, this.fitted) = (inputs.Slots, fitted);
        work.For(spreads.Length, today.NewSpreadDesign, (spread, scratch) =>
            spreads[spread] = new ClockSpread(
                ClockHistory.Pairs[spread],
                fitted.Specification.Spreads[spread],
                fitted.Fit.Spreads[spread],
                today,
                scratch
            )
        );
        prices = Array.ConvertAll(fitted.Prices, price => price.Forecast(today));

        var used = Array.ConvertAll(SlotPair.All(Slots.Count), pair => Find(pair).Spread);
        var fallbacks = used.Count(spread => spread.Forecast.Fallback is not null);
        var window = fitted.Plan.Fit;
        Summary = new ModelSummary(
            PaperModel.Name,
            window.Dates,
            window.Usable.Length,
            [.. window.Drivers.Select(driver => driver.Name())],
            fitted.Id.ToString(),
            fallbacks
        )
        {
            Inputs = InputUse.OfOwnDrivers(inputs, window.Drivers),
        };
        Warnings =
        [
            .. driverWarnings,
            .. fitted.Plan.Warnings,
            .. fitted.Profile.Warnings(today),
            .. SpreadWarnings(used),
        ];
    }

    public IReadOnlyList<Slot> Slots { get; }

    public ModelSummary Summary { get; }

    public IReadOnlyList<string> Warnings { get; }

    public string DependenceMethod =>
        $"Empirical copula: in each of {fitted.Specification.PriceRanks[0].Length} scenarios, "
        + "every spread and price takes the rank that its error had on one past day.";

    public IDistribution Price(int slot) => prices[Slots[slot].ClockIndex];

    public SpreadForecast Spread(SlotPair pair)
    {
        var (spread, shift) = Find(pair);
        return shift == 0
            ? spread.Forecast
            : spread.Forecast with
            {
                Distribution = new AffineDistribution(spread.Forecast.Distribution, 1, shift),
            };
    }

    public SpreadFitReport? Explain(SlotPair pair) =>
        IsRepeatedHour(pair) ? null : Find(pair).Spread.Explain(fitted.Plan.Fit.OnClock());

    public double ExpectedPayoff(int buy, int sell, PayoffTerms terms)
    {
        var (spread, scale, shift) = SpreadTerm(buy, sell, terms);
        return shift + (scale * spread.Forecast.Distribution.Mean) + (PriceWeight(terms) * Price(buy).Mean);
    }

    public IDistribution Payoff(int buy, int sell, PayoffTerms terms)
    {
        var (spread, scale, shift) = SpreadTerm(buy, sell, terms);
        var spreadTerm = new AffineDistribution(spread.Forecast.Distribution, scale, shift);
        return PriceWeight(terms) == 0
            ? spreadTerm
            : new CashPayoff(
                spreadTerm,
                Array.ConvertAll(spread.Scenarios, value => shift + (scale * value)),
                PayoffScenarios(buy, sell, terms),
                ExpectedPayoff(buy, sell, terms)
            );
    }

    public double[] PayoffScenarios(int buy, int sell, PayoffTerms terms)
    {
        var (spread, scale, shift) = SpreadTerm(buy, sell, terms);
        var payoffs = Copula.Scenarios(Price(buy), fitted.Specification.PriceRanks[Slots[buy].ClockIndex]);
        for (var scenario = 0; scenario < payoffs.Length; scenario++)
        {
            payoffs[scenario] = shift + (scale * spread.Scenarios[scenario]) + (PriceWeight(terms) * payoffs[scenario]);
        }

        return payoffs;
    }

    private static double PriceWeight(PayoffTerms terms) => terms.SellWeight - terms.BuyWeight;

    /// <summary>The paper's part of a payoff is shift + scale·spread.</summary>
    private (ClockSpread Spread, double Scale, double Shift) SpreadTerm(int buy, int sell, PayoffTerms terms)
    {
        var (spread, shift) = Find(new SlotPair(Math.Min(buy, sell), Math.Max(buy, sell)));
        var scale = sell < buy ? terms.SellWeight : -terms.SellWeight;
        return (spread, scale, (scale * shift) - terms.CostPerMwh);
    }

    private bool IsRepeatedHour(SlotPair pair) => Slots[pair.Earlier].ClockIndex >= Slots[pair.Later].ClockIndex;

    /// <summary>
    /// The two slots of a repeated hour borrow the spread from that hour to its neighbour, shifted to a mean of zero.
    /// </summary>
    private (ClockSpread Spread, double Shift) Find(SlotPair pair)
    {
        var earlier = Math.Min(Slots[pair.Earlier].ClockIndex, ClockHistory.Hours - 2);
        var later = Math.Max(Slots[pair.Later].ClockIndex, earlier + 1);
        var spread = spreads[new SlotPair(earlier, later).Index(ClockHistory.Hours)];
        return (spread, IsRepeatedHour(pair) ? -spread.Forecast.Distribution.Mean : 0);
    }

    private IEnumerable<string> SpreadWarnings(ClockSpread[] used)
    {
        (Func<ClockSpread, bool> Applies, string Text)[] faults =
        [
            (
                spread => spread.Forecast.Fallback is not null,
                "a plain normal regression is the fallback, and each gives its reason"
            ),
            (spread => !spread.Fit.Converged, "the fit stopped short of convergence"),
            (spread => spread.IsBeyondReach, "a driver is so far outside the range seen that its effect was capped"),
        ];
        foreach (var (applies, text) in faults)
        {
            if (used.Count(applies) is > 0 and var count)
            {
                yield return $"For {count} of the {used.Length} spreads, {text}.";
            }
        }

        if (Slots.Count > ClockHistory.Hours)
        {
            yield return "The clocks go back on this day. Both slots of the repeated hour have that hour's forecast, "
                + "and the spread between them is taken to be as uncertain as that to the next hour, with a mean "
                + "of zero.";
        }
    }
}
