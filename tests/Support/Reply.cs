using System.Net.Http.Headers;
using System.Text;
using System.Text.Json;
using Xunit;

namespace SpreadDesk.Support;

/// <summary>An HTTP answer, read whole.</summary>
internal sealed record Reply(int Status, string Text, HttpResponseHeaders Headers, HttpContentHeaders ContentHeaders)
{
    public JsonElement Json => JsonElement.Parse(Text);

    /// <summary>The JSON of an answer that must have this status.</summary>
    public JsonElement Expect(int status)
    {
        Assert.True(Status == status, $"Expected {status}, got {Status}: {Text}");
        return Json;
    }

    /// <summary>Asserts problem details with this status and code, whose detail holds each phrase.</summary>
    public void ExpectProblem(int status, string code, params string[] phrases)
    {
        var problem = Expect(status);
        Assert.Equal("application/problem+json", ContentHeaders.ContentType?.MediaType);
        Assert.Equal(code, problem.Text("code"));
        Assert.All(phrases, phrase => Assert.Contains(phrase, problem.Text("detail"), StringComparison.Ordinal));
    }
}

/// <summary>Calls the API as a client would, knowing nothing of the service's types.</summary>
internal static class ApiCalls
{
    public static Task<Reply> Get(this HttpClient client, string url, params (string Name, string Value)[] headers) =>
        client.Call(HttpMethod.Get, url, null, headers);

    public static Task<Reply> Post(
        this HttpClient client,
        string url,
        object? body = null,
        params (string Name, string Value)[] headers
    ) => client.Call(HttpMethod.Post, url, body, headers);

    public static Task<Reply> Put(this HttpClient client, string url, object body) =>
        client.Call(HttpMethod.Put, url, body);

    public static Task<Reply> Delete(this HttpClient client, string url) => client.Call(HttpMethod.Delete, url, null);

    /// <param name="body">Content, bytes or text as they are; anything else as JSON.</param>
    public static async Task<Reply> Call(
        this HttpClient client,
        HttpMethod method,
        string url,
        object? body,
        params (string Name, string Value)[] headers
    )
    {
        using var request = new HttpRequestMessage(method, url)
        {
            Content = body switch
            {
                null => null,
                HttpContent content => content,
                byte[] bytes => new ByteArrayContent(bytes),
                string text => new StringContent(text),
                _ => new StringContent(JsonSerializer.Serialize(body), Encoding.UTF8, "application/json"),
            },
        };
        Array.ForEach(headers, header => request.Headers.TryAddWithoutValidation(header.Name, header.Value));
        using var response = await client.SendAsync(request);
        return new Reply(
            (int)response.StatusCode,
            await response.Content.ReadAsStringAsync(),
            response.Headers,
            response.Content.Headers
        );
    }

    /// <summary>Polls the job or backtest that a 202 points to until it has ended.</summary>
    public static async Task<JsonElement> Follow(this HttpClient client, Reply accepted)
    {
        accepted.Expect(202);
        return await client.Until(accepted.Headers.Location?.ToString() ?? "", job =>
            job.Text("status") is not ("queued" or "running")
        );
    }

    /// <summary>Polls until the answer meets a condition. The limit only ends a hang: no test measures time.</summary>
    public static async Task<JsonElement> Until(this HttpClient client, string url, Func<JsonElement, bool> condition)
    {
        for (var deadline = DateTime.UtcNow.AddMinutes(10); ; await Task.Delay(50))
        {
            var reply = await client.Get(url);
            if (reply.Status == 200 && condition(reply.Json))
            {
                return reply.Json;
            }

            Assert.True(DateTime.UtcNow < deadline, $"{url} never got there: {reply.Text}");
        }
    }

    /// <summary>The value at a path such as <c>trades.0.buyAt</c>.</summary>
    public static JsonElement At(this JsonElement json, string path) =>
        path.Split('.')
            .Aggregate(json, (node, step) => int.TryParse(step, out var index) && node.ValueKind == JsonValueKind.Array
                    ? node[index]
                : node.TryGetProperty(step, out var child) ? child
                : throw new KeyNotFoundException($"No {path} in {json}"));

    public static string Text(this JsonElement json, string path) => json.At(path).ToString();

    public static double Number(this JsonElement json, string path) => json.At(path).GetDouble();

    public static JsonElement[] List(this JsonElement json, string path) => [.. json.At(path).EnumerateArray()];

    public static bool IsNull(this JsonElement json, string path) => json.At(path).ValueKind == JsonValueKind.Null;
}
