using System.Collections.Concurrent;
using SpreadDesk.Domain.Forecasting;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Support;

/// <summary>Outlives a <see cref="FitCache"/>, as the database outlives the process.</summary>
internal sealed class MemoryFitStore : IFitStore
{
    private readonly ConcurrentDictionary<Fingerprint, byte[]> fits = new();
    private int saves;

    public int Saves => saves;

    public long Bytes => fits.Values.Sum(fit => fit.LongLength);

    public byte[]? Find(Fingerprint key) => fits.GetValueOrDefault(key);

    public void Save(Fingerprint key, string kind, byte[] fit)
    {
        fits[key] = fit;
        Interlocked.Increment(ref saves);
    }
}
