using NodaTime;
using SpreadDesk.Domain.Books;
using SpreadDesk.Domain.Forecasting;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Domain.Scheduling;

namespace SpreadDesk.Domain.Trading;

/// <summary>The present instant, to the precision at which it is stored.</summary>
internal delegate Instant CurrentTime();

/// <summary>Makes a live schedule or bid from the newest inputs, and enters it in its book.</summary>
internal sealed class Planner(
    IMarketReader markets,
    Forecaster forecaster,
    Scheduler scheduler,
    BookReader books,
    TrackRecordReader records,
    CurrentTime currentTime
)
{
    /// <param name="fitting">How the model is fitted: see <see cref="Forecaster.ForecastAsync"/>.</param>
    /// <param name="cancellation">Stops everything but the fit.</param>
    public Task<CurrentEntry<SchedulePosition>> ScheduleAsync(
        PlanRequest request,
        IBookWriter writer,
        Work fitting,
        CancellationToken cancellation
    ) =>
        PlanAsync(
            request,
            (day, forecast, strategy, work) => new SchedulePosition(day, scheduler.Plan(forecast, strategy, work)),
            writer,
            fitting,
            cancellation
        );

    private async Task<CurrentEntry<T>> PlanAsync<T>(
        PlanRequest request,
        Func<TradedDay, IDayForecast, Strategy, Work, T> choose,
        IBookWriter writer,
        Work fitting,
        CancellationToken cancellation
    )
        where T : Position
    {
        var view = await MarketView.LoadAsync(markets, request.Market, cancellation);
        var data = view.Own;
        var (market, day, strategy) = (data.Market, data.Market.Day(request.Date), request.Strategy);
        var caution = await records.WarningAsync(data, request.Book, day.Date, cancellation);
        var (position, model, bands) = await forecaster.ForecastAsync(
            view,
            day.Date,
            new ModelChoice(request.Model, strategy.Resolution),
            fitting,
            forecast =>
                (
                    choose(
                        TradedDay.Of(day, strategy.Resolution),
                        forecast,
                        strategy,
                        fitting.Silent() with
                        {
                            Cancellation = cancellation,
                        }
                    ),
                    forecast.Summary,
                    PriceBand.Of(forecast)
                )
        );

        var now = currentTime();
        var provenance = new Provenance(
            market.Id,
            market.Currency,
            request.Book,
            now.InZone(market.TimeZone).ToOffsetDateTime(),
            writer.Author,
            AfterGateClosure: now >= day.GateClosure,
            model,
            InputVersion.Of(data, view.Neighbours, day.Date, model),
            bands,
            caution is null ? position.Warnings() : [.. position.Warnings(), caution]
        );
        var entry = new BookEntry<T>(Id: null, position, provenance, request.Text);
        return request.IsDryRun
            ? await books.CurrentAsync(entry, cancellation)
            : await books.GetAsync<T>(await writer.AddAsync(entry, cancellation), withScenarios: true, cancellation);
    }
}
