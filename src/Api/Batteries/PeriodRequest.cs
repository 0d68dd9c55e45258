using System.Text.Json.Serialization;
using NodaTime;
using SpreadDesk.Api.Documentation;
using SpreadDesk.Api.Http;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Scheduling;

namespace SpreadDesk.Api.Batteries;

[Request("""{"from":"2025-06-12T08:00:00+02:00","to":"2025-06-12T12:00:00+02:00"}""")]
internal record PeriodRequest
{
    [Doc("Its start: an instant, or a time such as 08:00 for every day.", "2025-06-12T08:00:00+02:00")]
    [JsonPropertyOrder(-1)]
    public string? From { get; init; }

    [Doc("Its end, in the same form. The slot that starts then is free again.", "2025-06-12T12:00:00+02:00")]
    [JsonPropertyOrder(-1)]
    public string? To { get; init; }

    public TimeRange ToTimeRange(string field)
    {
        if (From is not ([_, ':', ..] or [_, _, ':', ..]))
        {
            return new TimeRange.Once(Input.Instant($"{field}.from", From), Input.Instant($"{field}.to", To));
        }

        var (from, to) = (
            Input.ClockTime($"{field}.from", From),
            To is "24:00" or "24:00:00" ? LocalTime.Midnight : Input.ClockTime($"{field}.to", To)
        );
        return from != to || To is ['2', '4', ..]
            ? new TimeRange.Daily(from, to)
            : throw RefusalException.InvalidField(
                $"{field}.to",
                $"equals '{field}.from'. For a whole day, give 00:00 to 24:00."
            );
    }
}
