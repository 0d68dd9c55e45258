using NodaTime;
using SpreadDesk.Api.Http;
using SpreadDesk.Api.Models;
using SpreadDesk.Api.TrackRecords;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Forecasting;
using SpreadDesk.Domain.Forecasting.Given;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Domain.Scheduling;
using SpreadDesk.Infrastructure.Storage;
using SpreadDesk.Infrastructure.Storage.Rows;

namespace SpreadDesk.Api.Schedules;

/// <summary>A request for one day's schedule, checked and with its defaults filled in.</summary>
internal sealed record ScheduleOrder(string Market, DateOnly Date, ScheduleRequest Request, bool DryRun)
{
    public string Book() => Request.Book ?? ScheduleRequest.MainBook;
}

/// <summary>Makes a live schedule and stores it.</summary>
internal sealed class SchedulePlanner(
    SeriesStore series,
    ScheduleStore store,
    ScheduleReader reader,
    TrackRecordReader records,
    Forecaster forecaster,
    Scheduler scheduler,
    IClock clock
)
{
    private static readonly double[] BandLevels = [0.05, 0.25, 0.5, 0.75, 0.95];

    public async Task<ScheduleAnswer> PlanAsync(
        ScheduleOrder order,
        Caller caller,
        Work work,
        CancellationToken cancellation
    )
    {
        var data = await series.LoadAsync(order.Market, cancellation);
        var day = data.Market.Day(LocalDate.FromDateOnly(order.Date));
        var (model, strategy) = (order.Request.Model ?? new(), order.Request.ToStrategy());
        var caution = await records.WarningAsync(data, order.Book(), day.Date, cancellation);
        var planned = await forecaster.ForecastAsync(
            data,
            day.Date,
            model.ToModel(),
            strategy.Resolution,
            work,
            forecast =>
            {
                var schedule = scheduler.Plan(forecast, strategy, work.Silent() with { Cancellation = cancellation });
                schedule = caution is null ? schedule : schedule with { Warnings = [.. schedule.Warnings, caution] };
                return new StoredSchedule(
                    Answer(order, day, forecast, schedule, caller),
                    Position.Of(schedule, day, strategy.Resolution)
                );
            }
        );
        if (planned.Answer is not { Id: { } id } answer)
        {
            return planned.SettledBy(data);
        }

        var row = new ScheduleRow
        {
            Id = id,
            Market = MarketRow.KeyOf(answer.Market),
            Date = day.Date,
            Book = answer.Book,
            CreatedAt = Instant.FromDateTimeOffset(answer.CreatedAt),
            Author = answer.CreatedBy,
            AfterGateClosure = answer.AfterGateClosure,
            Model = model.Name == GivenModel.Name ? null : ApiJson.Write(new ModelUse(model, (int)strategy.Resolution)),
            Position = StoredJson.Write(planned.Position),
            Document = ApiJson.Write(answer),
        };
        var stored = await store.AddAsync(row, caller, cancellation);
        return stored == id ? planned.SettledBy(data) : await reader.GetAsync(stored.ToString(), cancellation);
    }

    private static PriceBand Band(IDayForecast forecast, int slot)
    {
        var price = forecast.Price(slot);
        Span<double> q = stackalloc double[BandLevels.Length];
        price.Quantiles(BandLevels, q);
        return new PriceBand(
            forecast.Slots[slot].Start.ToDateTimeOffset(),
            price.Mean.Tidy(),
            q[0].Tidy(),
            q[1].Tidy(),
            q[2].Tidy(),
            q[3].Tidy(),
            q[4].Tidy(),
            null
        );
    }

    private ScheduleAnswer Answer(
        ScheduleOrder order,
        DeliveryDay day,
        IDayForecast forecast,
        Schedule schedule,
        Caller caller
    )
    {
        var (market, slots, risk) = (day.Market, forecast.Slots, schedule.Risk);
        PriceBand[] curve = [.. Enumerable.Range(0, slots.Count).Select(slot => Band(forecast, slot))];
        var now = Database.ToStoredPrecision(clock.GetCurrentInstant());
        return new ScheduleAnswer(
            order.DryRun ? null : Guid.CreateVersion7(),
            market.Id,
            market.IsSynthetic,
            order.Date,
            market.Currency,
            order.Book(),
            now.In(market.TimeZone),
            caller.Name,
            AfterGateClosure: now >= day.GateClosure,
            order.Request,
            ModelAnswer.Of(forecast.Summary, order.Request.Model ?? new()),
            [.. schedule.Trades.Select(trade => TradeAnswer.Of<TradeAnswer>(trade, slots))],
            [
                .. slots.Zip(schedule.Slots, (slot, flow) =>
                    new SlotAnswer(
                        slot.Start.ToDateTimeOffset(),
                        slot.Minutes,
                        flow.BuyMw.Tidy(),
                        flow.SellMw.Tidy(),
                        flow.ChargeMwh.Tidy()
                    )
                ),
            ],
            new RiskAnswer(
                risk.ExpectedPayoff.Tidy(),
                risk.PayoffQuantile.Tidy(),
                risk.ValueAtRisk.Tidy(),
                risk.ExpectedShortfall.Tidy(),
                risk.LossProbability.Tidy(),
                schedule.RiskMethod
            ),
            [
                .. schedule.Rejected.Select(refused =>
                    TradeAnswer.Of<RejectedAnswer>(refused.Trade, slots) with
                    {
                        Reason = refused.Reason,
                    }
                ),
            ],
            schedule.NoTradeReason,
            schedule.IsProvenOptimal,
            schedule.RemainderMwh.Tidy(),
            curve,
            market.Label(schedule.Warnings),
            RealisedPayoff: null
        );
    }
}
