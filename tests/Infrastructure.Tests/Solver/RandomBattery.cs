using NodaTime;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Forecasting;
using SpreadDesk.Domain.Scheduling;
using SpreadDesk.Infrastructure.Solver;
using SpreadDesk.Support;

namespace SpreadDesk.Infrastructure.Tests.Solver;

internal static class RandomBattery
{
    public static T OneOf<T>(this Random random, params T[] choices) => choices[random.Next(choices.Length)];

    public static BatterySettings NextBattery(this Random random)
    {
        var size = random.OneOf(0.02, 1, 1, 3.7, 400);
        var (lowest, highest) = (random.OneOf(0, 0.1), random.OneOf(1, 0.85));
        var outageFrom = GivenDays.Day.Start + Duration.FromMinutes(random.Next(300));
        return new BatterySettings
        {
            CapacityMwh = size * (0.5 + (3 * random.NextDouble())),
            ChargePowerMw = size * random.OneOf(1, 0.5, 0.73),
            DischargePowerMw = size * random.OneOf(1, 0.5, 1.37),
            ChargeEfficiency = random.OneOf(1, 0.9, 0.8 + (0.2 * random.NextDouble())),
            DischargeEfficiency = random.OneOf(1, 0.92, 0.6),
            CostPerMwh = random.OneOf(0, 5),
            WearCostPerMwh = random.OneOf(0, 2.5),
            MinCharge = lowest,
            MaxCharge = highest,
            InitialCharge = random.OneOf(lowest, highest, 0.5, 0.2 + (0.6 * random.NextDouble())),
            MaxCycles = random.OneOf(0.4, 1, 1.5, 2, 10),
            Unavailable =
                random.Next(3) == 0 ? [new TimeRange.Once(outageFrom, outageFrom + Duration.FromMinutes(50))] : [],
        };
    }

    public static Schedule Plan(
        this Strategy strategy,
        IDayForecast forecast,
        OrToolsSolver? solver = null,
        int cores = 1
    )
    {
        strategy.Validate();
        return new Scheduler(solver ?? new OrToolsSolver()).Plan(forecast, strategy, new Work { Cores = cores });
    }
}
