using SpreadDesk.Api.Documentation;
using SpreadDesk.Domain.Scheduling.Limits;

namespace SpreadDesk.Api.Batteries;

[Request("""{"from":"17:00","to":"20:00","maxBuyMw":0.4}""")]
internal sealed record LimitRequest : PeriodRequest
{
    [Doc("The most that it may buy.", 0.4)]
    public double? MaxBuyMw { get; init; }

    [Doc("The most that it may sell.", 0.8)]
    public double? MaxSellMw { get; init; }

    [Doc("The least charge at both ends of each slot, as a fraction of capacity.", 0.2)]
    public double? MinCharge { get; init; }

    [Doc("The highest charge at both ends of each slot, as a fraction of capacity.", 0.9)]
    public double? MaxCharge { get; init; }

    public OperatingLimit ToLimit(string field) => new(ToTimeRange(field), MaxBuyMw, MaxSellMw, MinCharge, MaxCharge);
}
