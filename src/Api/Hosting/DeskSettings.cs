using SpreadDesk.Domain;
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
        // The binder would pass over a misspelt name, and the service would then run without the key that it was meant
        // to have.
        var section = configuration.GetSection("SpreadDesk");
        foreach (var (path, value) in section.AsEnumerable(makePathsRelative: true))
        {
            if (!string.IsNullOrEmpty(value) && !HasSetting(typeof(DeskSettings), path.Split(':')))
            {
                throw new StartupException(
                    $"{Wording.Quote($"SpreadDesk__{path.Replace(":", "__", StringComparison.Ordinal)}")} is not a "
                        + "setting. See --help."
                );
            }
        }

        try
        {
            var settings = section.Get<DeskSettings>() ?? new();
            return settings.RequestsPerSecond > 0
                ? settings
                : throw new StartupException("SpreadDesk__RequestsPerSecond must be at least 1.");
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
            throw new StartupException(
                "ConnectionStrings__Postgres must have the form Host=...;Database=...;Username=...;Password=..."
            );
        }
    }

    public string DataDirectoryOrDefault() =>
        string.IsNullOrWhiteSpace(DataDirectory)
            ? Path.Combine(
                Environment.GetFolderPath(
                    Environment.SpecialFolder.LocalApplicationData,
                    Environment.SpecialFolderOption.DoNotVerify
                ),
                "SpreadDesk"
            )
            : DataDirectory;

    private static bool HasSetting(Type type, string[] path) =>
        path switch
        {
            [] => type == typeof(string) || type.IsValueType,
            [_, .. var rest] when type.GenericTypeArguments is [var item] => HasSetting(item, rest),
            [var name, .. var rest] => type.GetProperties()
                .Any(property =>
                    property.Name.Equals(name, StringComparison.OrdinalIgnoreCase)
                    && HasSetting(property.PropertyType, rest)
                ),
        };
}

internal sealed class ApiKeySetting
{
    public string? Key { get; init; }

    public string? Name { get; init; }

    public string? Role { get; init; }
}
