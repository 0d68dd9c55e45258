using NodaTime;
using SpreadDesk.Domain.Bidding;
using SpreadDesk.Domain.Books;
using SpreadDesk.Domain.Checks;
using SpreadDesk.Domain.Forecasting;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Domain.Scheduling;
using SpreadDesk.Domain.Warranty;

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
            on => new SchedulePosition(on.Day, scheduler.PlanWithCosts(on.Forecast, on.Strategy, on.Work)),
            writer,
            fitting,
            cancellation
        );

    /// <inheritdoc cref="ScheduleAsync"/>
    public Task<CurrentEntry<BidPosition>> BidAsync(
        PlanRequest request,
        BidOptions options,
        IBookWriter writer,
        Work fitting,
        CancellationToken cancellation
    ) =>
        PlanAsync(
            request,
            on =>
            {
                var bid = new Bidder(scheduler).BidWithCosts(on.Forecast, on.Strategy, options, on.Work);
                var ofLength = AuctionResolution.Warnings(on.Data, on.Day.Date, on.Day.Resolution);
                return new BidPosition(on.Day, bid with { Warnings = [.. bid.Warnings, .. ofLength] });
            },
            writer,
            fitting,
            cancellation
        );

    private async Task<CurrentEntry<T>> PlanAsync<T>(
        PlanRequest request,
        Func<Grounds, T> choose,
        IBookWriter writer,
        Work fitting,
        CancellationToken cancellation
    )
        where T : Position
    {
        var known = await MarketWithNeighbours.LoadAsync(markets, request.Market, cancellation);
        var (data, day) = (known.Own, known.Own.Market.Day(request.Date));
        var book = await BookState.ReadAsync(records, data, request, cancellation);
        var (strategy, resolution) = (book.Strategy, book.Strategy.Resolution);
        var entry = await forecaster.ForecastAsync(known, day.Date, new(request.Model, resolution), fitting, Draft);
        return request.IsDryRun
            ? await books.CurrentAsync(entry, cancellation)
            : await books.GetAsync<T>(await writer.AddAsync(entry, cancellation), withScenarios: true, cancellation);

        BookEntry<T> Draft(IDayForecast modelled)
        {
            var checks = ForecastChecks.Of(modelled.Summary, data, day.Date);
            if (!request.AcceptsSuspectInputs)
            {
                InputChecks.RefuseStops(checks);
            }

            var changes = request.View?.ChangesTo(modelled, day, resolution);
            var forecast = changes is null ? modelled : new ShiftedForecast(modelled, changes);
            var work = fitting.Silent() with { Cancellation = cancellation };
            var grounds = new Grounds(data, TradedDay.Of(day, resolution), forecast, strategy, work);
            var budget = CycleBudget.Of(strategy, ForecastInputs.Newest(data, day.Date, resolution), book.CyclesUsed);
            var position = budget?.Spend(strategy, priced => choose(grounds with { Strategy = priced }))
                ?? choose(grounds);
            var (bands, now) = (PriceBand.Of(forecast), currentTime());
            var provenance = new Provenance(
                data.Market.Id,
                data.Market.Currency,
                request.Book,
                now.InZone(data.Market.TimeZone).ToOffsetDateTime(),
                writer.Author,
                AfterGateClosure: now >= day.GateClosure,
                forecast.Summary,
                InputVersion.Of(data, known.Neighbours, day.Date, forecast.Summary),
                bands,
                [.. position.Warnings(), .. book.Warnings, .. budget?.Warnings(strategy, position.Cycles()) ?? []]
            )
            {
                ViewChanges = changes,
                StartsFromBook = request.StartsFromBook,
                Carried = book.Carried,
                CycleBudget = budget,
                Checks = checks,
            };
            return new BookEntry<T>(
                Id: null,
                position with
                {
                    HasView = changes is not null,
                },
                provenance,
                request.Text
            );
        }
    }

    /// <summary>What a position is chosen on.</summary>
    private sealed record Grounds(MarketData Data, TradedDay Day, IDayForecast Forecast, Strategy Strategy, Work Work);
}
