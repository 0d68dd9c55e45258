using NodaTime;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Bidding;
using SpreadDesk.Domain.Forecasting.Given;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Domain.Scheduling;
using SpreadDesk.Domain.Scheduling.Limits;
using SpreadDesk.Infrastructure.Tests.Solver;
using SpreadDesk.Support;

namespace SpreadDesk.Infrastructure.Tests.Bidding;

/// <summary>A random battery and exchange, on a day of 23, 24 or 25 hours whose prices are often negative.</summary>
internal sealed record RandomDay(
    Strategy Strategy,
    ExchangeRules Exchange,
    IReadOnlyList<Slot> Slots,
    double[][] Curves
)
{
    private static readonly LocalDate[] Dates = [new(2025, 3, 30), new(2025, 6, 12), new(2025, 10, 26)];

    public PlainBattery Plain => new(Strategy.Battery.Settings, Strategy.LotMw, Slots);

    /// <param name="hasLimits">Adds fees, self-discharge, a final charge, limits and reserves, each by chance.</param>
    public static RandomDay Next(Random random, bool hasLimits)
    {
        var resolution = random.OneOf(Resolution.Hour, Resolution.Hour, Resolution.QuarterHour);
        var slots = RealData.Germany.Day(random.OneOf(Dates)).Slots(resolution);
        var battery = random.NextBattery() with { Unavailable = Maybe(random, () => Period(random)) };
        var lotMw = Math.Round(battery.ChargePowerMw * random.OneOf(0.1, 0.07, 0.01), 4);
        return new RandomDay(
            (hasLimits ? WithLimits(battery, random) : battery).InLots(random.Next(4) == 0 ? null : lotMw) with
            {
                Resolution = resolution,
                CyclePrice = random.OneOf(0, 0, 20 * battery.CapacityMwh),
            },
            ExchangeRules.Create(random.Next(1, 5), random.Next(1, 5), random.Next(1, 4), -600, 3000),
            slots,
            GivenDays.RandomCurves(random, slots.Count, scenarios: 20)
        );
    }

    public Bid Bid(string orderType) => Strategy.Bid(orderType, new GivenForecast(Slots, Curves), Exchange);

    /// <returns>Null when no schedule keeps the limits.</returns>
    public Bid? BestBid()
    {
        try
        {
            return Bid(BidOptions.Best);
        }
        catch (RefusalException refusal) when (refusal.Code == "impossible-day")
        {
            return null;
        }
    }

    private static BatterySettings WithLimits(BatterySettings battery, Random random) =>
        battery with
        {
            BuyFeePerMwh = random.OneOf(0, 7),
            SellFeePerMwh = random.OneOf(0, 3),
            SelfDischargePerHour = random.OneOf(0, 0, 0.0001, 0.01),
            InitialCharge = random.OneOf(battery.InitialCharge, battery.InitialCharge, 0.5, 0.05),
            FinalCharge = random.OneOf<double?>(null, null, 0.3, battery.MaxCharge),
            MaxCycles = random.OneOf(1, 1.5, 3),
            Limits =
            [
                .. Maybe(random, () => new OperatingLimit(Period(random), MaxBuyMw: 0.35 * battery.ChargePowerMw)),
                .. Maybe(random, () => new OperatingLimit(Period(random), MaxSellMw: 0.5 * battery.DischargePowerMw)),
                .. Maybe(random, () => new OperatingLimit(Period(random), MinCharge: 0.4)),
                .. Maybe(random, () => new OperatingLimit(Period(random), MaxCharge: 0.7)),
            ],
            Reserves = Maybe(random, () =>
                new Reserve(Period(random), 0.3 * battery.DischargePowerMw, 0.2 * battery.ChargePowerMw, 15)
            ),
        };

    private static T[] Maybe<T>(Random random, Func<T> make) => random.Next(3) == 0 ? [make()] : [];

    private static TimeRange.Daily Period(Random random)
    {
        var from = random.Next(2, 19);
        return new TimeRange.Daily(new LocalTime(from, 0), new LocalTime(from + random.Next(1, 5), 0));
    }
}
