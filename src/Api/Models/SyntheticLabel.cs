using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Api.Models;

internal static class SyntheticLabel
{
    /// <summary>The warnings of an answer, led by the label that a synthetic market must carry.</summary>
    public static IReadOnlyList<string> Label(this Market market, IEnumerable<string> warnings) =>
        market.IsSynthetic
            ?
            [
                $"{market.Id} is a synthetic market: its data is generated, and says nothing about any real auction.",
                .. warnings,
            ]
            : [.. warnings];
}
