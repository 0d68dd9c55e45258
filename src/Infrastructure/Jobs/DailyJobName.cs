namespace SpreadDesk.Infrastructure.Jobs;

/// <summary>Tells a market's daily jobs apart. It is stored as the kind, and for a book's job a space and the book.</summary>
internal sealed record DailyJobName(string Kind, string? Book = null)
{
    public static DailyJobName Parse(string stored) =>
        stored.Split(' ', 2) is [var kind, var book] ? new(kind, book) : new(stored);

    public override string ToString() => Book is null ? Kind : $"{Kind} {Book}";
}
