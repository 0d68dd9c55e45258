using NodaTime;

namespace SpreadDesk.Domain;

internal enum RefusalKind
{
    /// <summary>The request is wrong, and will be wrong again if repeated.</summary>
    Invalid,
    NotFound,

    /// <summary>The request is sound, but the stored data does not allow it yet.</summary>
    NotReady,
    TooLarge,

    /// <summary>A queue is full; the same request will succeed later.</summary>
    Busy,
}

internal enum DataKind
{
    History,
    Forecasts,
    Prices,
}

/// <summary>Data that a market lacks.</summary>
/// <param name="Date">The day whose forecasts or prices are wanted; null for history.</param>
internal sealed record MissingData(DataKind Kind, string Market, LocalDate? Date = null);

/// <summary>A request that cannot be met, for a reason its sender can act on.</summary>
/// <param name="code">Stable and kebab-case: clients branch on it.</param>
/// <param name="detail">Names the field, row or day, and says what to do.</param>
internal sealed class RefusalException(RefusalKind kind, string code, string detail) : Exception(detail)
{
    public RefusalKind Kind { get; } = kind;

    public string Code { get; } = code;

    /// <summary>What to store for the request to succeed, so that the answer can say where it goes.</summary>
    public MissingData? Missing { get; init; }

    /// <param name="field">The path in the request, such as <c>battery.efficiency</c>.</param>
    /// <param name="problem">Completes a sentence that begins with the field.</param>
    public static RefusalException InvalidField(string field, string problem) =>
        new(RefusalKind.Invalid, "invalid-field", $"'{field}' {problem}");

    public static RefusalException MissingForecast(string detail, MissingData? missing = null) =>
        new(RefusalKind.NotReady, "missing-forecast", detail) { Missing = missing };

    public static RefusalException InsufficientHistory(string detail, MissingData? missing = null) =>
        new(RefusalKind.NotReady, "insufficient-history", detail) { Missing = missing };
}
