using NodaTime;
using SpreadDesk.Domain.Checks;
using SpreadDesk.Domain.Forecasting;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Domain.Warranty;

namespace SpreadDesk.Domain.Books;

/// <summary>
/// A schedule or a bid as it was made. It never changes: it is settled whenever it is read, so a corrected price cannot
/// leave an old payoff behind.
/// </summary>
/// <param name="Id">Null for a dry run.</param>
internal sealed record BookEntry<T>(Guid? Id, T Position, Provenance Provenance, RequestText Request)
    where T : Position
{
    public Slot[] Slots() =>
        [.. Provenance.PriceBands.Select(band => new Slot(band.Start, (int)Position.Day.Resolution))];
}

/// <summary>Who made an entry, when, and from what. Stored, so a field added later needs a default.</summary>
/// <param name="Inputs">The versions of the markets' data that the forecast read.</param>
/// <param name="Warnings">The position's, then the book's.</param>
internal sealed record Provenance(
    string Market,
    string Currency,
    string Book,
    OffsetDateTime CreatedAt,
    string CreatedBy,
    bool AfterGateClosure,
    ModelSummary Model,
    IReadOnlyList<InputVersion> Inputs,
    IReadOnlyList<PriceBand> PriceBands,
    IReadOnlyList<string> Warnings
)
{
    /// <summary>Of the inputs that it rests on. Any stop among them was accepted.</summary>
    public IReadOnlyList<InputCheck> Checks { get; init; } = [];

    /// <summary>What the trader's own view added to each slot's prices; null without one.</summary>
    public IReadOnlyList<double>? ViewChanges { get; init; }

    public bool StartsFromBook { get; init; }

    /// <summary>What it then started from; null when the book had no earlier day.</summary>
    public CarriedCharge? Carried { get; init; }

    /// <summary>Null for a battery without a yearly budget.</summary>
    public CycleBudget? CycleBudget { get; init; }
}

/// <summary>The request behind an entry, as text that only its sender reads.</summary>
/// <param name="Settings">All of it but the scenarios.</param>
/// <param name="Scenarios">The caller's own price scenarios, kept apart since they can take megabytes.</param>
/// <param name="ModelToFit">Names the model and resolution for fitting ahead; null with nothing to fit.</param>
internal sealed record RequestText(string Settings, string? Scenarios = null, string? ModelToFit = null);
