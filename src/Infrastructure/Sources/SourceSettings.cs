namespace SpreadDesk.Infrastructure.Sources;

/// <summary>
/// The <c>SpreadDesk:Sources</c> section of the configuration. No request can name an address, and an empty one turns
/// its source off.
/// </summary>
/// <remarks>Not a record, whose text would show the keys.</remarks>
internal sealed class SourceSettings
{
    public string? EnergyChartsAddress { get; init; } = "https://api.energy-charts.info";

    public string? EntsoeAddress { get; init; } = "https://web-api.tp.entsoe.eu/api";

    public string? EntsoeToken { get; init; }

    /// <summary>Default: Open-Meteo's free host, or with a key its customers'.</summary>
    public string? OpenMeteoAddress { get; init; }

    /// <summary>For previous runs. Default: <see cref="OpenMeteoAddress"/> if set, else Open-Meteo's own.</summary>
    public string? OpenMeteoHistoryAddress { get; init; }

    public string? OpenMeteoKey { get; init; }

    /// <summary>Before each request. ENTSO-E allows 400 a minute; Energy-Charts does not publish its limit.</summary>
    public double PauseSeconds { get; init; } = 1;

    /// <summary>
    /// Before the first retry, and twice as long before each next. Seven such waits outlast ENTSO-E's ten-minute ban.
    /// </summary>
    public double RetrySeconds { get; init; } = 5;

    public string OpenMeteoForecasts() => OpenMeteoAddress ?? OpenMeteoHost("api");

    public string OpenMeteoHistory() =>
        OpenMeteoHistoryAddress ?? OpenMeteoAddress ?? OpenMeteoHost("previous-runs-api");

    /// <summary>What is wrong with the settings, without showing any of them.</summary>
    public string? Fault()
    {
        const string Address = "must be an http or https URL with no query, or empty";
        const string Key = "must be one word of ASCII";
        const string Seconds = "must be from 0 to 600";
        (string Name, bool IsValid, string Rule)[] rules =
        [
            (nameof(EnergyChartsAddress), IsAddress(EnergyChartsAddress), Address),
            (nameof(EntsoeAddress), IsAddress(EntsoeAddress), Address),
            (nameof(OpenMeteoAddress), IsAddress(OpenMeteoAddress), Address),
            (nameof(OpenMeteoHistoryAddress), IsAddress(OpenMeteoHistoryAddress), Address),
            (nameof(EntsoeToken), IsKey(EntsoeToken), Key),
            (nameof(OpenMeteoKey), IsKey(OpenMeteoKey), Key),
            (nameof(PauseSeconds), PauseSeconds is >= 0 and <= 600, Seconds),
            (nameof(RetrySeconds), RetrySeconds is >= 0 and <= 600, Seconds),
        ];
        return rules
            .Where(rule => !rule.IsValid)
            .Select(rule => $"SpreadDesk__Sources__{rule.Name} {rule.Rule}.")
            .FirstOrDefault();
    }

    private static bool IsKey(string? text) => (text ?? "").Trim().All(letter => letter is > ' ' and <= '~');

    private static bool IsAddress(string? text) =>
        string.IsNullOrEmpty(text)
        || (
            Uri.TryCreate(text, UriKind.Absolute, out var address)
            && address is { Scheme: "http" or "https", Query: "" }
        );

    private string OpenMeteoHost(string name) =>
        $"https://{(string.IsNullOrWhiteSpace(OpenMeteoKey) ? "" : "customer-")}{name}.open-meteo.com";
}
