using SpreadDesk.Domain.Forecasting;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain;

/// <summary>
/// Values kept in memory under a fingerprint. Callers that want the same value at once share one computation, and the
/// least recently used values go when the budget is spent. Fits, markets' series and book entries each have a budget
/// of their own, so that one cannot evict another.
/// </summary>
internal sealed class Cache(long budgetBytes)
{
    /// <summary>
    /// What values <see cref="ISharesMemory">share</see> may take this many budgets besides: about six markets'
    /// ensembles.
    /// </summary>
    private const int SharedBudgets = 3;

    private readonly Lock gate = new();
    private readonly Dictionary<Fingerprint, LinkedListNode<Entry>> entries = [];
    private readonly LinkedList<Entry> byLastUse = [];
    private long heldBytes;
    private bool holdsSharers;
    private int waiting;

    /// <summary>Someone waits for another caller's computation, which had better not pause.</summary>
    public bool HasWaiters => Volatile.Read(ref waiting) > 0;

    public T GetOrCompute<T>(Fingerprint key, Func<(T Value, long Bytes)> compute)
        where T : class
    {
        var entry = Touch(key);

        // A failed or cancelled computation leaves the entry empty, and the next caller tries for itself.
        Interlocked.Increment(ref waiting);
        lock (entry.Computing)
        {
            Interlocked.Decrement(ref waiting);
            if (entry.Value is null)
            {
                (entry.Value, var bytes) = compute();
                Resize(key, entry.Value, bytes);
            }

            return (T)entry.Value;
        }
    }

    /// <summary>A value that is in memory, or is being computed and is waited for; null otherwise.</summary>
    /// <param name="isUse">Whether finding it makes it the most recently used.</param>
    public T? Find<T>(Fingerprint key, bool isUse = true)
        where T : class
    {
        Entry? entry;
        lock (gate)
        {
            entry = isUse && entries.ContainsKey(key) ? Touch(key) : entries.GetValueOrDefault(key)?.Value;
        }

        if (entry is null)
        {
            return null;
        }

        lock (entry.Computing)
        {
            return (T?)entry.Value;
        }
    }

    /// <summary>Records a value's size, and evicts to keep the budget. The newest value always stays.</summary>
    public void Resize(Fingerprint key, object value, long bytes)
    {
        lock (gate)
        {
            if (entries.GetValueOrDefault(key)?.Value is { } entry && entry.Value == value)
            {
                heldBytes += Entry.OverheadBytes + bytes - entry.Bytes;
                entry.Bytes = Entry.OverheadBytes + bytes;
                holdsSharers |= value is ISharesMemory;
            }

            while (
                (heldBytes > budgetBytes || (holdsSharers && SharedBytes() > SharedBudgets * budgetBytes))
                && byLastUse.First is { Next: not null } oldest
            )
            {
                byLastUse.Remove(oldest);
                entries.Remove(oldest.Value.Key);
                heldBytes -= oldest.Value.Bytes;
            }
        }
    }

    private Entry Touch(Fingerprint key)
    {
        lock (gate)
        {
            if (entries.TryGetValue(key, out var node))
            {
                byLastUse.Remove(node);
            }
            else
            {
                entries[key] = node = new LinkedListNode<Entry>(new Entry(key));
                heldBytes += node.Value.Bytes;
            }

            byLastUse.AddLast(node);
            return node.Value;
        }
    }

    private long SharedBytes() =>
        byLastUse
            .Select(entry => entry.Value)
            .OfType<ISharesMemory>()
            .GroupBy(result => result.Origin)
            .Sum(sharers => sharers.Max(result => result.SharedBytes));

    private sealed class Entry(Fingerprint key)
    {
        public const long OverheadBytes = 256;

        public Fingerprint Key { get; } = key;

        public Lock Computing { get; } = new();

        public object? Value { get; set; }

        public long Bytes { get; set; } = OverheadBytes;
    }
}
