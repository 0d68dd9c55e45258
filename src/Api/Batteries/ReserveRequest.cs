using SpreadDesk.Api.Documentation;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Scheduling.Limits;

namespace SpreadDesk.Api.Batteries;

[Request("""{"from":"08:00","to":"12:00","upMw":0.5,"downMw":0.5,"minutes":15}""")]
internal sealed record ReserveRequest : PeriodRequest
{
    [Doc("The power that it may be called on to discharge. Default: 0.", 0.5)]
    public double? UpMw { get; init; }

    [Doc("The power that it may be called on to charge. Default: 0.", 0.5)]
    public double? DownMw { get; init; }

    [Doc("For how long a call must be deliverable; 0 sets aside power alone. Required.", 15.0)]
    public double? Minutes { get; init; }

    public Reserve ToReserve(string field)
    {
        if ((UpMw ?? DownMw) is null)
        {
            throw RefusalException.InvalidField(field, "reserves nothing. Give it upMw or downMw.");
        }

        var minutes = Minutes
            ?? throw RefusalException.InvalidField(
                $"{field}.minutes",
                "is required: for how long a call must be deliverable, such as 15."
            );
        return new Reserve(ToTimeRange(field), UpMw ?? 0, DownMw ?? 0, minutes);
    }
}
