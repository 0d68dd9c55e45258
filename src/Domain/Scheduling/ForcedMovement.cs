using SpreadDesk.Domain.Scheduling.Limits;
using SpreadDesk.Domain.Scheduling.Lots;

namespace SpreadDesk.Domain.Scheduling;

/// <summary>
/// The buying and selling that a day cannot do without, in the slots where it is expected to cost least. No gate
/// refuses it. It is idle on a day that needs none.
/// </summary>
internal sealed record ForcedMovement(Dispatch Dispatch)
{
    public double StoredMwh => Dispatch.Unpaired.Sum(leg => Math.Max(0, leg.EnergyMwh));

    public double ReleasedMwh => Dispatch.Unpaired.Sum(leg => Math.Max(0, -leg.EnergyMwh));

    public bool Exists => !Dispatch.IsIdle;

    /// <summary>What trades may sell first and buy back.</summary>
    public double HeldMwh(BatteryDay day) => Math.Max(0, day.StartMwh - day.Battery.FloorMwh + StoredMwh);

    /// <summary>What trades may buy first and sell later.</summary>
    public double FreeRoomMwh(BatteryDay day) =>
        day.Battery.CeilingMwh - day.StartMwh + ReleasedMwh + day.MostSelfDischargeMwh;

    /// <summary>The most that may be sold outside any trade. Trades change how much self-discharge takes.</summary>
    public double MostUnpairedSalesMwh(BatteryDay day) =>
        Math.Max(ReleasedMwh > 0 ? ReleasedMwh + day.MostSelfDischargeMwh : 0, day.StartMwh - day.EndMwh);

    /// <exception cref="RefusalException">No volumes keep the day's limits.</exception>
    public static ForcedMovement Of(StorageProblem problem, VolumeSearch search)
    {
        var day = problem.Day;
        if (Conflicts.First(day) is { } conflict)
        {
            throw Conflicts.Refusal(conflict);
        }

        if (day.CanDeliver(MeteredFlows.Idle(day.SlotCount)))
        {
            return new(Dispatch.Idle);
        }

        var volumes = Narrowed(problem)
            .Select(narrowed => search.Quick(narrowed).Best)
            .FirstOrDefault(best => best is not null)
            ?? search.Best(problem).Best
            ?? throw Conflicts.Refusal(
                problem.Lot is { } lot
                    ? Conflicts.OfLots(day, LotReach.FirstMissed(problem, lot))
                    : $"it must sell while it is below '{day.Battery.Field("minCharge")}'"
            );
        return new(new Dispatch([], volumes.Legs(day.DustMwh)));
    }

    /// <summary>The problem with no room for a round trip of its own choice, and then with more and more.</summary>
    private static IEnumerable<StorageProblem> Narrowed(StorageProblem problem)
    {
        var (day, least) = (problem.Day, LeastMovement.Of(problem.Day));
        if (least.ReleasedMwh.Sum() <= day.DustMwh)
        {
            yield return problem.Only(buys: _ => true, sells: _ => false);
        }

        // Buying earlier than the last moment loses more to self-discharge.
        var neededMwh = least.StoredMwh.Sum() / Math.Pow(day.Retention, day.SlotCount);
        var lotMwh = problem.Lot?.StoredMwh;
        neededMwh = lotMwh is { } lot ? -Lot.Floor(-neededMwh, lot) : neededMwh;
        for (var spareLots = 0.0; neededMwh + (spareLots * (lotMwh ?? 0)) is var capMwh; spareLots += 1 + spareLots)
        {
            if (capMwh >= problem.ThroughputMwh || (lotMwh is null && spareLots > 0))
            {
                break;
            }

            yield return problem with
            {
                ThroughputMwh = capMwh,
            };
        }
    }
}
