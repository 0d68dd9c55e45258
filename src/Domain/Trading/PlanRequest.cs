using NodaTime;
using SpreadDesk.Domain.Books;
using SpreadDesk.Domain.Forecasting;
using SpreadDesk.Domain.Scheduling;

namespace SpreadDesk.Domain.Trading;

/// <summary>What a schedule and a bid are both asked with, checked and with its defaults filled in.</summary>
/// <param name="IsDryRun">Nothing is stored.</param>
internal sealed record PlanRequest(
    string Market,
    LocalDate Date,
    string Book,
    IForecastModel Model,
    Strategy Strategy,
    RequestText Text,
    bool IsDryRun
)
{
    public PriceView? View { get; init; }

    /// <summary>An input whose check is a stop is used all the same.</summary>
    public bool AcceptsSuspectInputs { get; init; }

    /// <summary>The day starts at the charge where the book's last outcome ended.</summary>
    public bool StartsFromBook { get; init; }
}
