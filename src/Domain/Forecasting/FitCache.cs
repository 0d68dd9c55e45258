using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Forecasting;

/// <summary>
/// Results kept under a fingerprint of everything they depend on, so none can be stale. Callers that want the same
/// result at once share one computation, and the least recently used results go when the memory budget is spent.
/// </summary>
internal sealed class FitCache(IFitStore? store = null, long budgetBytes = FitCache.DefaultBudgetBytes)
{
    public const long DefaultBudgetBytes = 128L << 20;

    /// <summary>
    /// What results <see cref="ISharesMemory">share</see> may take this many budgets besides: about six markets'
    /// ensembles.
    /// </summary>
    private const int SharedBudgets = 3;

    private readonly Lock gate = new();
    private readonly Dictionary<Fingerprint, LinkedListNode<Entry>> entries = [];
    private readonly LinkedList<Entry> byLastUse = [];
    private long heldBytes;
    private int waiting;

    /// <summary>Told the kind of each fit as it starts; what it returns is disposed when the fit ends.</summary>
    public Func<string, IDisposable?>? ObserveFit { get; init; }

    /// <summary>Someone waits for another caller's computation, which had better not pause.</summary>
    public bool HasWaiters => Volatile.Read(ref waiting) > 0;

    /// <summary>From memory, else from the store, else fitted and stored.</summary>
    public T Stored<T>(Fingerprint key, Func<T> fit)
        where T : class, IStorableFit<T> => Shared(key, () =>
        {
            if (store?.Find(key) is { } found)
            {
                return (Read<T>(found), found.LongLength);
            }

            using var observation = ObserveFit?.Invoke(T.Kind);
            var fitted = fit();
            using var buffer = new MemoryStream();
            using var writer = new BinaryWriter(buffer);
            fitted.Write(writer);
            store?.Save(key, T.Kind, buffer.ToArray());
            return (fitted, buffer.Length);
        });

    /// <summary>From memory, else computed: for results that are quicker to compute than to store.</summary>
    public T Remembered<T>(Fingerprint key, Func<T> compute, Func<T, long> sizeInBytes)
        where T : class => Shared(key, () =>
        {
            var value = compute();
            return (value, sizeInBytes(value));
        });

    /// <summary>
    /// A result that is in memory, or is being computed and is waited for; null otherwise. For going on from an earlier
    /// fit.
    /// </summary>
    public T? FindRemembered<T>(Fingerprint key)
        where T : class
    {
        Entry? entry;
        lock (gate)
        {
            entry = entries.GetValueOrDefault(key)?.Value;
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

    /// <summary>From memory, else from the store, else null.</summary>
    public T? FindStored<T>(Fingerprint key)
        where T : class, IStorableFit<T> =>
        FindRemembered<T>(key) ?? (store?.Find(key) is { } found ? Read<T>(found) : null);

    private static T Read<T>(byte[] stored)
        where T : IStorableFit<T>
    {
        using var reader = new BinaryReader(new MemoryStream(stored));
        return T.Read(reader);
    }

    private T Shared<T>(Fingerprint key, Func<(T Value, long Bytes)> compute)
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
                Charge(entry, bytes);
            }

            return (T)entry.Value;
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

    private void Charge(Entry entry, long bytes)
    {
        lock (gate)
        {
            if (entries.GetValueOrDefault(entry.Key)?.Value == entry)
            {
                entry.Bytes += bytes;
                heldBytes += bytes;
            }

            while (
                (heldBytes > budgetBytes || SharedBytes() > SharedBudgets * budgetBytes)
                && byLastUse.First is { Next: not null } oldest
            )
            {
                byLastUse.Remove(oldest);
                entries.Remove(oldest.Value.Key);
                heldBytes -= oldest.Value.Bytes;
            }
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
        private const long OverheadBytes = 256;

        public Fingerprint Key { get; } = key;

        public Lock Computing { get; } = new();

        public object? Value { get; set; }

        public long Bytes { get; set; } = OverheadBytes;
    }
}
