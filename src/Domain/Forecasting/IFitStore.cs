using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Forecasting;

/// <summary>
/// Where fits outlive the process. Losing one costs time only: it is fitted again, to the same result.
/// </summary>
internal interface IFitStore
{
    byte[]? Find(Fingerprint key);

    void Save(Fingerprint key, string kind, byte[] fit);
}

/// <summary>
/// A fit that can be stored, and read back to the bit. A change of layout or of method must change the key that it is
/// stored under.
/// </summary>
internal interface IStorableFit<TSelf>
    where TSelf : IStorableFit<TSelf>
{
    /// <summary>Names the fit in the store and in metrics, such as <c>paper-fit</c>.</summary>
    static abstract string Kind { get; }

    static abstract TSelf Read(BinaryReader reader);

    void Write(BinaryWriter writer);
}
