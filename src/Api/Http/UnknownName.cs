using SpreadDesk.Domain;

namespace SpreadDesk.Api.Http;

/// <summary>Refuses a misspelt field or parameter, which would otherwise leave a default silently in force.</summary>
internal static class UnknownName
{
    /// <param name="kind">"field" or "parameter".</param>
    /// <param name="prefix">The path that leads to it, such as <c>battery.</c>.</param>
    public static RefusalException Refusal(string kind, string prefix, string name, IReadOnlyList<string> known)
    {
        var nearest = known
            .Where(candidate => Likeness(name, candidate) > 0.5)
            .MaxBy(candidate => Likeness(name, candidate));
        var hint = nearest is null ? "" : $" Did you mean '{prefix}{nearest}'?";
        var choices = known.Count == 0 ? "This route takes none." : $"The {kind}s here are {Wording.List(known)}.";
        return new RefusalException(
            RefusalKind.Invalid,
            "unknown-field",
            $"There is no {kind} {Wording.Quote(prefix + name)}.{hint} {choices}"
        );
    }

    /// <summary>
    /// The share of letter pairs that two names have in common, counting their first and last letters as pairs too.
    /// </summary>
    private static double Likeness(string a, string b)
    {
        var (left, right) = (Pairs(a), Pairs(b));
        return 2.0 * left.Intersect(right).Count() / (left.Length + right.Length);
    }

    private static (char, char)[] Pairs(string name)
    {
        var letters = $" {string.Concat(name.Take(64).Where(char.IsLetterOrDigit)).ToUpperInvariant()} ";
        return [.. letters.Zip(letters.Skip(1))];
    }
}
