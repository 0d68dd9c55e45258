using SpreadDesk.Api.Books;
using SpreadDesk.Api.Http;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Books;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Domain.Trading;
using SpreadDesk.Infrastructure.Storage;

namespace SpreadDesk.Api.Schedules;

internal sealed class ScheduleKind(Planner planner, BatteryStore batteries)
    : IEntryKind<ScheduleRequest, SchedulePosition, ScheduleAnswer>
{
    public const string CsvHeader = "market,synthetic,start,end,buyMw,sellMw,chargeMwh,expectedPrice,realisedPrice";

    public string Noun => "schedule";

    public Task<ScheduleRequest> FillAsync(
        ScheduleRequest request,
        Market market,
        DateOnly date,
        CancellationToken cancellation
    ) => EntryRequest.FillEntryAsync(request, batteries, cancellation);

    public Task<CurrentEntry<SchedulePosition>> PlanAsync(
        EntryOrder<ScheduleRequest> order,
        IBookWriter writer,
        Work fitting,
        CancellationToken cancellation
    ) => planner.ScheduleAsync(EntryRequest.ToPlan(order), writer, fitting, cancellation);

    public ScheduleAnswer Answer(CurrentEntry<SchedulePosition> current) =>
        new(current, EntryRequest.Read<ScheduleRequest>(current.Entry.Request));

    public Csv Sheet(ScheduleAnswer answer)
    {
        var rows = answer.Slots.Zip(answer.PriceCurve, (slot, band) =>
            new object?[]
            {
                answer.Market,
                answer.Synthetic,
                slot.Start,
                answer.EndOf(slot.Start),
                slot.BuyMw,
                slot.SellMw,
                slot.ChargeMwh,
                Math.Round(band.Mean, 2) + 0.0,
                band.Realised,
            }
        );
        return answer.Sheet(Noun, CsvHeader, rows);
    }
}
