using SpreadDesk.Api.Books;
using SpreadDesk.Api.Documentation;

namespace SpreadDesk.Api.Schedules;

[Request(
    """
        {"model":{"name":"ensemble"},
         "battery":{"capacityMwh":1,"powerMw":1,"efficiency":0.92,"costPerMwh":5,"initialCharge":0,"maxCycles":2},
         "confidence":0.95,"settlement":"cash","resolution":"hour"}
        """
)]
internal sealed record ScheduleRequest : EntryRequest;
