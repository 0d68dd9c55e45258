namespace SpreadDesk.Infrastructure.Sources;

/// <summary>
/// The <c>SpreadDesk:Sources</c> section of the configuration. No request can name an address, and an empty one turns
/// its source off.
/// </summary>
/// <remarks>Not a record, whose text would show the token.</remarks>
internal sealed class SourceSettings
{
    public string? EnergyChartsAddress { get; init; } = "https://api.energy-charts.info";

    public string? EntsoeAddress { get; init; } = "https://web-api.tp.entsoe.eu/api";

    public string? EntsoeToken { get; init; }

    /// <summary>Before each request. ENTSO-E allows 400 a minute; Energy-Charts does not publish its limit.</summary>
    public double PauseSeconds { get; init; } = 1;

    /// <summary>
    /// Before the first retry, and twice as long before each next. Seven such waits outlast ENTSO-E's ten-minute ban.
    /// </summary>
    public double RetrySeconds { get; init; } = 5;

    /// <summary>What is wrong with the settings, without showing any of them.</summary>
    public string? Fault() =>
        !IsAddress(EnergyChartsAddress)
            ? "SpreadDesk__Sources__EnergyChartsAddress must be an http or https URL with no query, or empty."
        : !IsAddress(EntsoeAddress)
            ? "SpreadDesk__Sources__EntsoeAddress must be an http or https URL with no query, or empty."
        : EntsoeToken?.Trim().Any(letter => letter is <= ' ' or > '~') == true
            ? "SpreadDesk__Sources__EntsoeToken must be one word of ASCII."
        : PauseSeconds is not (>= 0 and <= 600) || RetrySeconds is not (>= 0 and <= 600)
            ? "SpreadDesk__Sources__PauseSeconds and RetrySeconds must be from 0 to 600."
        : null;

    private static bool IsAddress(string? text) =>
        string.IsNullOrEmpty(text)
        || (
            Uri.TryCreate(text, UriKind.Absolute, out var address)
            && address is { Scheme: "http" or "https", Query: "" }
        );
}
