using SpreadDesk.Infrastructure.Sources;

namespace SpreadDesk.Api.Hosting;

/// <summary>The <c>SpreadDesk</c> section of the configuration.</summary>
internal sealed class DeskSettings
{
    public string? DataDirectory { get; init; }

    public List<ApiKeySetting> ApiKeys { get; init; } = [];

    /// <summary>Web origins, such as <c>https://desk.example</c>, whose pages may call the API.</summary>
    public List<string> CorsOrigins { get; init; } = [];

    /// <summary>For each key, on each instance.</summary>
    public int RequestsPerSecond { get; init; } = 20_000;

    /// <summary>Whether the next day's models are fitted in the background when prices arrive.</summary>
    public bool FitAhead { get; init; } = true;

    public SourceSettings Sources { get; init; } = new();

    /// <summary>One JSON object a line, in place of text.</summary>
    public bool JsonLogs { get; init; }

    /// <exception cref="StartupException">A setting is not valid.</exception>
    public static DeskSettings Read(IConfiguration configuration)
    {
        try
        {
            var settings = configuration.GetSection("SpreadDesk").Get<DeskSettings>() ?? new();
            return settings.RequestsPerSecond > 0 ? settings : throw new StartupException("SpreadDesk__RequestsPerSecond must be at least 1.");
        }
        catch (InvalidOperationException unreadable)
        {
            throw new StartupException(unreadable.Message);
        }
    }

    /// <summary>The connection string; null for SQLite.</summary>
    /// <exception cref="StartupException">It cannot be read.</exception>
    public static string? Postgres(IConfiguration configuration)
    {
        try
        {
            var text = configuration.GetConnectionString("Postgres");
            return string.IsNullOrWhiteSpace(text) ? null
                : new Npgsql.NpgsqlConnectionStringBuilder(text).Host is null ? throw new ArgumentException("No host.")
                : text;
        }
        catch (Exception exception) when (exception is ArgumentException or FormatException or KeyNotFoundException)
        {
            // The parser's own message may quote the password.
            throw new StartupException("ConnectionStrings__Postgres must have the form Host=...;Database=...;Username=...;Password=...");
        }
    }

    public string DataDirectoryOrDefault() => string.IsNullOrWhiteSpace(DataDirectory)
        ? Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify), "SpreadDesk")
        : DataDirectory;
}

internal sealed class ApiKeySetting
{
    public string? Key { get; init; }

    public string? Name { get; init; }

    public string? Role { get; init; }
}
