using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Forecasting;

/// <summary>
/// Fits in a <see cref="Cache"/> and in the store, each under a fingerprint of everything that it depends on, so that
/// none can be out of date.
/// </summary>
internal sealed class FitCache(IFitStore? store = null, long budgetBytes = FitCache.DefaultBudgetBytes)
{
    public const long DefaultBudgetBytes = 128L << 20;

    private readonly Cache memory = new(budgetBytes);

    /// <summary>Told the kind of each fit as it starts; what it returns is disposed when the fit ends.</summary>
    public Func<string, IDisposable?>? ObserveFit { get; init; }

    /// <inheritdoc cref="Cache.HasWaiters"/>
    public bool HasWaiters => memory.HasWaiters;

    /// <summary>From memory, else from the store, else fitted and stored.</summary>
    public T Stored<T>(Fingerprint key, Func<T> fit)
        where T : class, IStorableFit<T> => memory.GetOrCompute(key, () =>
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
        where T : class => memory.GetOrCompute(key, () =>
        {
            var value = compute();
            return (value, sizeInBytes(value));
        });

    /// <summary>
    /// A result that is in memory, or is being computed and is waited for; null otherwise. For going on from an earlier
    /// fit.
    /// </summary>
    public T? FindRemembered<T>(Fingerprint key)
        where T : class => memory.Find<T>(key, isUse: false);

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
}
