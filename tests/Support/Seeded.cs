using CsCheck;

namespace SpreadDesk.Support;

internal static class Seeded
{
    /// <summary>
    /// Checks a property on the same samples in every run. CsCheck's own <c>seed</c> fixes only the first.
    /// </summary>
    public static void ForAll<T>(this Gen<T> samples, Action<T> check, int count = 100)
    {
        var random = new PCG(1, 2021);
        for (var trial = 0; trial < count; trial++)
        {
            check(samples.Generate(random, null, out _));
        }
    }

    public static void ForAll<T1, T2>(this Gen<(T1, T2)> samples, Action<T1, T2> check, int count = 100) =>
        samples.ForAll(sample => check(sample.Item1, sample.Item2), count);

    public static void ForAll<T1, T2, T3>(this Gen<(T1, T2, T3)> samples, Action<T1, T2, T3> check, int count = 100) =>
        samples.ForAll(sample => check(sample.Item1, sample.Item2, sample.Item3), count);

    public static void ForAll<T1, T2, T3, T4>(
        this Gen<(T1, T2, T3, T4)> samples,
        Action<T1, T2, T3, T4> check,
        int count = 100
    ) => samples.ForAll(sample => check(sample.Item1, sample.Item2, sample.Item3, sample.Item4), count);
}
