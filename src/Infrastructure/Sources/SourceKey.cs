namespace SpreadDesk.Infrastructure.Sources;

/// <summary>A secret that a service wants with each request.</summary>
/// <remarks>Not a record, whose text would show it.</remarks>
/// <param name="isHeader">Where the service allows it, as traces and proxies record URLs.</param>
internal sealed class SourceKey(string name, string value, bool isHeader)
{
    public void AddTo(HttpRequestMessage request)
    {
        if (isHeader)
        {
            request.Headers.TryAddWithoutValidation(name, value);
        }
        else
        {
            request.RequestUri = new Uri($"{request.RequestUri?.OriginalString}&{name}={Uri.EscapeDataString(value)}");
        }
    }

    public string Redact(string text) =>
        text.Replace(value, "***", StringComparison.OrdinalIgnoreCase)
            .Replace(Uri.EscapeDataString(value), "***", StringComparison.OrdinalIgnoreCase);
}
