namespace SpreadDesk.Infrastructure.Jobs;

/// <summary>Tells a market's daily jobs apart. Stored as the kind, then a space and the book if it has one.</summary>
internal sealed record DailyJobName(string Kind, string? Book = null)
{
    public static DailyJobName Parse(string stored) =>
        stored.Split(' ', 2) is [var kind, var book] ? new(kind, book) : new(stored);

    public override string ToString() => Book is null ? Kind : $"{Kind} {Book}";
}
