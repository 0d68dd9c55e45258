using NodaTime;
using SpreadDesk.Infrastructure.Jobs;
using SpreadDesk.Infrastructure.Sources;

namespace SpreadDesk.Api.Routines;

/// <summary>What a book's morning routine does. Stored as its daily job's request.</summary>
/// <param name="At">On the market's clock.</param>
/// <param name="Sync">Null to fetch nothing.</param>
/// <param name="Bid">A bid's request as JSON, with its book and without its defaults.</param>
internal sealed record Routine(LocalTime At, SyncPlan? Sync, string Bid);

/// <summary>A routine for one delivery day. Stored as the request of an attempt's job.</summary>
internal sealed record RoutineAttempt(Routine Routine, LocalDate Date);

/// <summary>The result of an attempt that left the book with a bid.</summary>
/// <param name="Warnings">Those of its fetch. The bid has its own.</param>
/// <param name="Licences">The terms of the data fetched.</param>
/// <param name="Shortfall">What failed, if the bid was made all the same because the gate was near.</param>
internal sealed record RoutineOutcome(
    Guid Bid,
    IReadOnlyList<string> Warnings,
    IReadOnlyList<string> Licences,
    JobProblem? Shortfall
);
