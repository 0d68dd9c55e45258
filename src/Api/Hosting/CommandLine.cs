using System.Reflection;
using SpreadDesk.Domain;

namespace SpreadDesk.Api.Hosting;

/// <param name="Settings">The arguments that set configuration, such as <c>--urls</c>.</param>
/// <param name="Reply">What to print instead of serving.</param>
internal sealed record CommandLine(bool Demo, string[] Settings, string? Reply)
{
    private const string Help = """
        SpreadDesk: risk-limited battery schedules for the day-ahead electricity auction.

        Usage: spreaddesk [--demo] [--urls URLS] [--Section:Setting VALUE]...

          --demo       Add the market DEMO, with three years of synthetic history and tomorrow's forecasts
          --urls URLS  Where to listen (default http://127.0.0.1:8080). Any address beyond loopback needs an API key
          --help       Show this text
          --version    Show the version

        Settings, as environment variables:
          ConnectionStrings__Postgres       Use PostgreSQL. Without it, SQLite
          SpreadDesk__DataDirectory         Where SQLite lives (default: the user's application data folder)
          SpreadDesk__ApiKeys__0__Key       A key, sent as "Authorization: Bearer KEY"; the next is __1__
          SpreadDesk__ApiKeys__0__Name      Whose it is; recorded with each write
          SpreadDesk__ApiKeys__0__Role      reader or trader
          SpreadDesk__CorsOrigins__0        A web origin whose pages may call the API
          SpreadDesk__RequestsPerSecond     For each key (default 20000)
          SpreadDesk__FitAhead              Fit tomorrow's models when prices arrive (default true)
          SpreadDesk__JsonLogs              Log one JSON object a line (default false)
          SpreadDesk__Sources__EntsoeToken  Lets a sync fetch from ENTSO-E
          SpreadDesk__Sources__OpenMeteoKey Uses a paid plan of Open-Meteo, which commercial use needs
          OTEL_EXPORTER_OTLP_ENDPOINT       Where to send traces and metrics

        Once running, / is the desk page and /swagger describes every route.
        """;

    public static string Version { get; } =
        typeof(CommandLine)
            .Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()
            ?.InformationalVersion.Split('+')[0]
        ?? "unknown";

    /// <exception cref="StartupException">An argument is neither a flag nor a setting with its value.</exception>
    public static CommandLine Parse(string[] arguments)
    {
        if (arguments.Any(argument => argument is "--help" or "-h" or "--version"))
        {
            return new CommandLine(false, [], arguments.Contains("--version") ? Version : Help);
        }

        string[] settings = [.. arguments.Where(argument => argument != "--demo")];
        for (var index = 0; index < settings.Length; index += settings[index].Contains('=') ? 1 : 2)
        {
            var name = settings[index].Split('=')[0];
            var isSetting =
                name is "--urls" or "--environment"
                || (name.StartsWith("--", StringComparison.Ordinal) && name.Contains(':'));
            if (!isSetting || (name == settings[index] && index + 1 == settings.Length))
            {
                throw new StartupException(
                    $"{Wording.Quote(name)} {(isSetting ? "needs a value" : "is not an option")}. See --help."
                );
            }
        }

        return new CommandLine(settings.Length < arguments.Length, settings, null);
    }
}
