using SpreadDesk.Api.Documentation;
using SpreadDesk.Api.Http;
using SpreadDesk.Domain.Scheduling;

namespace SpreadDesk.Api.Schedules;

internal sealed record CostsAnswer(
    [Doc("The expected payoff that battery.limits take away.", 12.5)] double Limits,
    [Doc("The expected payoff that battery.reserves take away: the least that they should earn.", 40.2)]
        double Reserves,
    [Doc("Of the least buying and selling that takes the charge where it must go; negative when that earns.", 0.0)]
        double MovingCharge,
    [Doc("What the day's trading is expected to pay apart from that: expectedPayoff plus movingCharge.", 112.4)]
        double TradingPayoff
)
{
    public static CostsAnswer Of(ScheduleCosts costs, double expectedPayoff) =>
        new(
            costs.Limits.Tidy(),
            costs.Reserves.Tidy(),
            costs.MovingCharge.Tidy(),
            (expectedPayoff + costs.MovingCharge).Tidy()
        );
}
