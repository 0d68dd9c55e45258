using SpreadDesk.Domain.Forecasting;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Tests.Forecasting;

public sealed class FitCacheTests
{
    [Fact]
    public void A_failed_computation_is_not_remembered()
    {
        var cache = new FitCache();

        Assert.Throws<OperationCanceledException>(() => cache.Remembered<string>(Fingerprint.Of("a"), () => throw new OperationCanceledException(), _ => 1));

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
}
