namespace SpreadDesk.Infrastructure.Storage;

/// <summary>Who makes a write.</summary>
/// <param name="Retry">Present when the caller may send the same request again.</param>
internal sealed record Caller(string Name, RetryKey? Retry = null)
{
    /// <summary>The service itself.</summary>
    public static Caller Service { get; } = new("spreaddesk");

    /// <summary>The job that makes the write. Once that has been cancelled, the write is refused.</summary>
    public Guid? Job { get; init; }
}

/// <param name="Key">Unique among all callers.</param>
/// <param name="RequestDigest">Tells a true retry from another request under the same key.</param>
internal sealed record RetryKey(string Key, string RequestDigest);
