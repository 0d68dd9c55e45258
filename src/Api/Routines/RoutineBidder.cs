using NodaTime;
using SpreadDesk.Api.Bids;
using SpreadDesk.Api.Books;
using SpreadDesk.Api.Http;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Books;
using SpreadDesk.Domain.Forecasting;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure.Jobs;
using SpreadDesk.Infrastructure.Sources;
using SpreadDesk.Infrastructure.Storage;

namespace SpreadDesk.Api.Routines;

/// <summary>One attempt of a morning routine: fetches what is missing, and stores the day's bid.</summary>
internal sealed class RoutineBidder(
    Synchroniser synchroniser,
    IEntryKind<BidRequest, BidPosition, BidAnswer> bids,
    MarketStore markets,
    BookStore books,
    IClock clock
)
{
    /// <summary>
    /// Until then a source that fails, or an input that the model can do without, is waited for. The rest of the time
    /// is the trader's, to submit the orders.
    /// </summary>
    public static readonly Duration WaitUntilBeforeGate = Duration.FromMinutes(30);

    private static readonly Duration LongestFetch = Duration.FromMinutes(10);

    /// <exception cref="RefusalException">No bid was stored.</exception>
    public async Task<RoutineOutcome> RunAsync(RoutineAttempt attempt, JobPart part, CancellationToken cancellation)
    {
        var (routine, request) = (attempt.Routine, ApiJson.Read<BidRequest>(attempt.Routine.Bid));
        var market = await markets.GetAsync(part.Job.Market, cancellation);
        var (day, bookDay) = (market.Day(attempt.Date), new BookDay(market, attempt.Date, request.Book));
        var due = DailyJobs.RunOn(market, day.Date.PlusDays(-1), routine.At);
        if (await StandingBidAsync(bookDay, due, cancellation) is { } standing)
        {
            return new(standing, [], [], Shortfall: null);
        }

        RequireOpenGate(day);
        var (fetched, failure) = await FetchAsync(routine.Sync, day, part.Job.Caller(), cancellation);
        if (failure is not null && CanWait(day))
        {
            throw failure;
        }

        var draft = await DraftAsync(request, day, failure, part, cancellation);
        failure ??= MissingInputs(draft.Provenance, day);
        if (failure is not null && CanWait(day))
        {
            throw failure;
        }

        // Fetching and fitting take time, in which the trader may have bid or the gate may have closed.
        var (warnings, licences) = (fetched?.Warnings ?? [], fetched?.Licences ?? []);
        if (await StandingBidAsync(bookDay, due, cancellation) is { } meanwhile)
        {
            return new(meanwhile, warnings, licences, Shortfall: null);
        }

        RequireOpenGate(day);
        var id = await books.WriterFor(part.Job.CallerOfOutcome()).AddAsync(draft, cancellation);
        var shortfall = failure is null
            ? null
            : new JobProblem(failure.Kind, failure.Code, $"{failure.Message} The gate was near, so it bid anyway.");
        return new(id, warnings, licences, shortfall);
    }

    private static RefusalException? MissingInputs(Provenance made, DeliveryDay day)
    {
        string[] missing =
        [
            .. made
                .Model.Inputs.Where(input => input.Market == made.Market && input.Status == InputStatus.Missing)
                .Select(input => input.Series),
        ];
        return missing.Length == 0
            ? null
            : RefusalException.MissingForecast($"{day.Date.Iso()} lacks {Wording.List(missing)}.");
    }

    /// <summary>The book's newest bid, if it was stored since the routine was due and before the gate closed.</summary>
    private async Task<Guid?> StandingBidAsync(BookDay day, Instant due, CancellationToken cancellation) =>
        await books.ListAsync<BidPosition>(day, 0, 1, cancellation) is [var id]
        && await books.FindAsync<BidPosition>(id, withScenarios: false, cancellation)
            is { Provenance: { AfterGateClosure: false } made }
        && made.CreatedAt.ToInstant() >= due
            ? id
            : null;

    /// <summary>It leaves at least two thirds of the time until the gate, however slow a source is.</summary>
    private async Task<(SyncOutcome? Fetched, RefusalException? Failure)> FetchAsync(
        SyncPlan? plan,
        DeliveryDay day,
        Caller caller,
        CancellationToken cancellation
    )
    {
        if (plan is null)
        {
            return default;
        }

        var allowed = Duration.Max(Duration.Zero, Duration.Min(LongestFetch, UntilGate(day) / 3));
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        limit.CancelAfter(allowed.ToTimeSpan());
        try
        {
            return (await synchroniser.RunAsync(plan, day.Market.Id, caller, _ => { }, limit.Token), null);
        }
        catch (RefusalException refusal)
        {
            return (null, refusal);
        }
        catch (OperationCanceledException) when (limit.IsCancellationRequested && !cancellation.IsCancellationRequested)
        {
            var detail = $"The sources had not answered in full after {Math.Round(allowed.TotalSeconds).Text()} s.";
            return (null, new RefusalException(RefusalKind.NotReady, SourceClient.UnavailableCode, detail));
        }
    }

    /// <summary>The bid as it would be stored. Making it checks its inputs.</summary>
    private async Task<BookEntry<BidPosition>> DraftAsync(
        BidRequest request,
        DeliveryDay day,
        RefusalException? fetchFailure,
        JobPart part,
        CancellationToken cancellation
    )
    {
        var (market, date) = (day.Market, day.Date.ToDateOnly());
        try
        {
            var planned = await bids.PlanAsync(
                new(market.Id, date, await bids.FillAsync(request, market, date, cancellation), DryRun: true),
                books.WriterFor(part.Job.Caller()),
                new Work { Cancellation = cancellation, Progress = part.Progress },
                cancellation
            );
            return planned.Entry;
        }
        catch (RefusalException refusal) when (fetchFailure is not null)
        {
            throw new RefusalException(refusal.Kind, refusal.Code, $"{refusal.Message} {fetchFailure.Message}");
        }
    }

    private void RequireOpenGate(DeliveryDay day)
    {
        if (UntilGate(day) <= Duration.Zero)
        {
            throw new RefusalException(
                RefusalKind.NotReady,
                "gate-closed",
                $"The gate for {day.Date.Iso()} closed before the routine could bid, so it stored no bid."
            );
        }
    }

    private bool CanWait(DeliveryDay day) => UntilGate(day) > WaitUntilBeforeGate;

    private Duration UntilGate(DeliveryDay day) => day.GateClosure - clock.GetCurrentInstant();
}
