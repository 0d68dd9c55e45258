namespace SpreadDesk.Domain.Markets;

/// <summary>How many named series a market may have. Each costs every forecast time and memory.</summary>
internal static class SeriesLimits
{
    /// <summary>Of each kind: the sites of one weather variable, or the custom series.</summary>
    public const int MostOfKind = 50;

    /// <exception cref="RefusalException">The market would have too many with these.</exception>
    public static void Require(RevisionLog log, IEnumerable<Series> offered)
    {
        var added = offered.Except(log.Present).ToArray();
        foreach (var kind in added.GroupBy(series => series.Kind))
        {
            var held = log.Present.Count(series => series.Kind == kind.Key);
            if (held + kind.Count() > MostOfKind)
            {
                throw new RefusalException(
                    RefusalKind.Invalid,
                    "too-many-series",
                    $"A market may have {MostOfKind} {kind.Key.Name} series. This one has {held}, and the write would "
                        + $"add {kind.Count()}, such as '{kind.Last()}'. Nothing was stored. Leave some out, or "
                        + "reverse the writes of series that are not needed."
                );
            }
        }
    }
}
