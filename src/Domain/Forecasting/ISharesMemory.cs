namespace SpreadDesk.Domain.Forecasting;

/// <summary>
/// A cached result that holds most of its memory in common with others, so that a cache must count that part once.
/// </summary>
internal interface ISharesMemory
{
    /// <summary>The same object for all that share.</summary>
    object Origin { get; }

    long SharedBytes { get; }
}
