using SpreadDesk.Domain.Forecasting;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Tests.Forecasting;

public sealed class FitCacheTests
{
    [Fact]
    public void A_failed_computation_is_not_remembered()
    {
        var cache = new FitCache();

        Assert.Throws<OperationCanceledException>(() =>
            cache.Remembered<string>(Fingerprint.Of("a"), () => throw new OperationCanceledException(), _ => 1)
        );

        Assert.Equal("done", cache.Remembered(Fingerprint.Of("a"), () => "done", _ => 1));
        Assert.Equal("done", cache.Remembered(Fingerprint.Of("a"), () => "again", _ => 1));
    }

    [Fact]
    public void The_least_recently_used_result_goes_when_the_budget_is_spent()
    {
        var cache = new FitCache(budgetBytes: 25_000);
        var computed = new List<string>();

        foreach (var key in new[] { "a", "b", "a", "c", "a", "b" })
        {
            cache.Remembered(Fingerprint.Of(key), () => Note(key), _ => 10_000);
        }

        Assert.Equal(["a", "b", "c", "b"], computed);

        string Note(string key)
        {
            computed.Add(key);
            return key;
        }
    }

    [Fact]
    public void Memory_that_results_share_counts_once_and_has_a_limit()
    {
        var (cache, origin) = (new FitCache(budgetBytes: 25_000), new object());
        void Add(string key, object from) =>
            cache.Remembered(Fingerprint.Of(key), () => new Sharer(from, 50_000), _ => 1);
        bool Holds(string key) => cache.FindRemembered<Sharer>(Fingerprint.Of(key)) is not null;

        Add("a", origin);
        Add("b", origin);
        Assert.True(Holds("a") && Holds("b"));

        Add("c", new object());
        Assert.Equal((false, false, true), (Holds("a"), Holds("b"), Holds("c")));
    }

    private sealed record Sharer(object Origin, long SharedBytes) : ISharesMemory;
}
