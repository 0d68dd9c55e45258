using SpreadDesk.Browser.Tests.Harness;
using SpreadDesk.Support;

namespace SpreadDesk.Browser.Tests;

public sealed class ServingTests(Stage stage)
{
    [Fact]
    public async Task An_inline_script_does_not_run()
    {
        await using var visit = await stage.OpenAsync("#/data");
        visit.ExpectInConsole("Content Security Policy");

        var ran = await visit.Page.EvaluateAsync<bool>(
            """
            () => {
              const script = document.createElement('script');
              document.head.append(Object.assign(script, { textContent: 'window.ran = true' }));
              return window.ran === true;
            }
            """
        );

        Assert.False(ran);
    }

    [Theory]
    [InlineData("/")]
    [InlineData("/js/main.js")]
    [InlineData("/lib/plotly.js")]
    public async Task A_file_is_compressed_when_that_is_accepted_and_sent_again_only_if_it_has_changed(string path)
    {
        var api = await stage.ApiAsync();

        var (plain, packed) = (await api.Get(path), await api.Get(path, ("Accept-Encoding", "gzip")));

        Assert.Empty(plain.ContentHeaders.ContentEncoding);
        Assert.Equal(["gzip"], packed.ContentHeaders.ContentEncoding);
        Assert.True(packed.ContentHeaders.ContentLength < plain.ContentHeaders.ContentLength);
        Assert.True(plain.Headers.CacheControl?.NoCache);
        Assert.Equal(304, (await api.Get(path, ("If-None-Match", $"{plain.Headers.ETag}"))).Status);
        Assert.Equal(200, (await api.Get(path, ("If-None-Match", "\"older\""))).Status);
    }
}
