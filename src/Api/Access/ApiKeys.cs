using System.Security.Cryptography;
using System.Text;
using SpreadDesk.Api.Hosting;

namespace SpreadDesk.Api.Access;

internal sealed record KeyHolder(string Name, bool CanWrite);

/// <summary>The configured keys, held only as digests.</summary>
internal sealed class ApiKeys
{
    private readonly (byte[] Digest, KeyHolder Holder)[] keys;

    /// <exception cref="StartupException">A key is empty, repeated, or has no valid role.</exception>
    public ApiKeys(IReadOnlyList<ApiKeySetting> settings)
    {
        keys = [.. settings.Select(Read)];
        if (keys.DistinctBy(key => Convert.ToHexString(key.Digest)).Count() < keys.Length)
        {
            throw new StartupException("Two entries of SpreadDesk__ApiKeys have the same key. Give each its own.");
        }
    }

    public bool AreConfigured => keys.Length > 0;

    /// <summary>Takes the same time whichever key matches, and however much of one does.</summary>
    public KeyHolder? HolderOf(string key)
    {
        var digest = Digest(key);
        KeyHolder? found = null;
        foreach (var candidate in keys)
        {
            found = CryptographicOperations.FixedTimeEquals(digest, candidate.Digest) ? candidate.Holder : found;
        }

        return found;
    }

    private static byte[] Digest(string key) => SHA256.HashData(Encoding.UTF8.GetBytes(key));

    private static (byte[] Digest, KeyHolder Holder) Read(ApiKeySetting setting, int index)
    {
        var key = setting.Key?.Trim();
        if (string.IsNullOrEmpty(key) || key.Any(character => character is < ' ' or > '~'))
        {
            throw new StartupException(
                $"SpreadDesk__ApiKeys__{index}__Key must be a secret of printable ASCII, such as the output of: "
                    + "openssl rand -hex 32"
            );
        }

        var role = setting.Role?.ToUpperInvariant();
        return role is "READER" or "TRADER"
            ? (
                Digest(key),
                new KeyHolder(string.IsNullOrWhiteSpace(setting.Name) ? $"key {index}" : setting.Name, role == "TRADER")
            )
            : throw new StartupException($"SpreadDesk__ApiKeys__{index}__Role must be reader or trader.");
    }
}
