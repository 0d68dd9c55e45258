using NodaTime;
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
    ) => request.FilledAsync(batteries, cancellation);

    public Task<CurrentEntry<SchedulePosition>> PlanAsync(
        EntryOrder<ScheduleRequest> order,
        IBookWriter writer,
        Work fitting,
        CancellationToken cancellation
    )
    {
        var (request, model, strategy) = (order.Request, order.Request.Model ?? new(), order.Request.ToStrategy());
        var plan = new PlanRequest(
            order.Market,
            LocalDate.FromDateOnly(order.Date),
            request.Book ?? ScheduleRequest.MainBook,
            model.ToModel(),
            strategy,
            StoredRequest.Of(model, strategy.Resolution, brief => request with { Model = brief }),
            order.DryRun
        );
        return planner.ScheduleAsync(plan, writer, fitting, cancellation);
    }

    public ScheduleAnswer Answer(CurrentEntry<SchedulePosition> current)
    {
        var request = ApiJson.Read<ScheduleRequest>(current.Entry.Request.Settings);
        return new(current, request with { Model = request.Model.WithScenariosOf(current.Entry.Request) });
    }

    public Csv Sheet(ScheduleAnswer answer)
    {
        var slots = answer.Slots;
        var ends = slots.Skip(1).Select(slot => slot.Start).Append(slots[^1].Start.AddMinutes(slots[^1].Minutes));
        var rows = slots
            .Zip(ends, answer.PriceCurve)
            .Select(row =>
                new object?[]
                {
                    answer.Market,
                    answer.Synthetic,
                    row.First.Start,
                    row.Second,
                    row.First.BuyMw,
                    row.First.SellMw,
                    row.First.ChargeMwh,
                    Math.Round(row.Third.Mean, 2) + 0.0,
                    row.Third.Realised,
                }
            );
        return new Csv(answer.FileName(Noun), CsvHeader, rows);
    }
}
