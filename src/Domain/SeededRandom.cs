namespace SpreadDesk.Domain;

/// <summary>
/// Repeatable random numbers (SplitMix64). <see cref="Random"/> does not promise the same sequence in another version
/// of .NET.
/// </summary>
internal sealed class SeededRandom(int stream, int position)
{
    private ulong state = ((ulong)stream << 32) | (uint)position;

    /// <summary>In [0, 1).</summary>
    public double Uniform()
    {
        var bits = state += 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return ((bits ^ (bits >> 31)) >> 11) / (double)(1UL << 53);
    }

    public int Below(int count) => (int)(Uniform() * count);

    /// <summary>
    /// An index below the count that favours the last ones, the more so the further the power exceeds 1.
    /// </summary>
    public int Recent(int count, double power) => count - 1 - (int)(Math.Pow(Uniform(), power) * count);
}
