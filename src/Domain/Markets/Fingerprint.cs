using System.Globalization;
using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;

namespace SpreadDesk.Domain.Markets;

/// <summary>
/// A 128-bit digest of some inputs. A result cached under it is reused exactly when those inputs are the same.
/// </summary>
internal readonly record struct Fingerprint(UInt128 Value)
{
    public static Fingerprint Of(string text) => default(Fingerprint).With(text);

    public Fingerprint With(Fingerprint other) => With(MemoryMarshal.AsBytes([other.Value]));

    public Fingerprint With(long number) => With(MemoryMarshal.AsBytes([number]));

    public Fingerprint With(string text) => With(Encoding.UTF8.GetBytes(text));

    public Fingerprint With(ReadOnlySpan<double> values) => With(MemoryMarshal.AsBytes(values));

    public Fingerprint With(ReadOnlySpan<byte> bytes) =>
        new(XxHash128.HashToUInt128(MemoryMarshal.AsBytes([Value, XxHash128.HashToUInt128(bytes)])));

    public override string ToString() => Value.ToString("x32", CultureInfo.InvariantCulture);
}
