using SpreadDesk.Api.Http;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Books;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Api.Books;

/// <summary>How schedules, or bids, are asked for and answered. Their routes and jobs are otherwise the same.</summary>
internal interface IEntryKind<TRequest, TPosition, TAnswer>
    where TPosition : Position
{
    /// <summary><c>schedule</c> or <c>bid</c>: names it in messages, in its URLs and as a kind of job.</summary>
    string Noun { get; }

    /// <summary>With its saved battery looked up and every default written out.</summary>
    /// <exception cref="RefusalException">A setting is not valid.</exception>
    Task<TRequest> FillAsync(TRequest request, Market market, DateOnly date, CancellationToken cancellation);

    Task<CurrentEntry<TPosition>> PlanAsync(
        EntryOrder<TRequest> order,
        IBookWriter writer,
        Work fitting,
        CancellationToken cancellation
    );

    TAnswer Answer(CurrentEntry<TPosition> current);

    Csv Sheet(TAnswer answer);
}

/// <summary>A request for one day, with its defaults filled in. Stored as a job's request.</summary>
internal sealed record EntryOrder<TRequest>(string Market, DateOnly Date, TRequest Request, bool DryRun);
