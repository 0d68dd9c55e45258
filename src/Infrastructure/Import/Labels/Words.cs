using System.Text;
using System.Text.RegularExpressions;

namespace SpreadDesk.Infrastructure.Import.Labels;

/// <summary>Phrases to look for among <see cref="Words"/>, longest first. Written with commas between them.</summary>
internal sealed class Phrases(string list)
{
    public IReadOnlyList<string> Padded { get; } =
    [.. list.Split(',').Select(phrase => new Words(phrase).Padded).OrderByDescending(phrase => phrase.Length)];
}

/// <summary>A heading or name as plain lower-case words, from which phrases are taken as they are understood.</summary>
internal sealed partial class Words(string text)
{
    private const int LongestText = 400;
    private const string Accented = "äåáàâãöøóòôõüúùéèêëíìîñçčšžłę";
    private const string Unaccented = "aaaaaaoooooouuueeeeiiinccszle";

    /// <summary>The words, with one space between them and one at each end.</summary>
    public string Padded { get; private set; } = Split(text.Length > LongestText ? text[..LongestText] : text);

    /// <summary>The words not yet taken, numbers aside.</summary>
    public string[] Rest => [.. Padded.Split(' ').Where(word => word.Any(char.IsLetter))];

    public bool Is(Phrases phrases) => phrases.Padded.Contains(Padded);

    public bool Has(Phrases phrases) => phrases.Padded.Any(phrase => Padded.Contains(phrase, StringComparison.Ordinal));

    /// <summary>Removes every one of the phrases.</summary>
    /// <returns>Whether there was any.</returns>
    public bool Take(Phrases phrases) => phrases.Padded.Aggregate(false, (found, phrase) => Take(phrase) || found);

    public bool Take(string paddedPhrase)
    {
        var found = false;
        for (; paddedPhrase.Length > 2 && Padded.Contains(paddedPhrase, StringComparison.Ordinal); found = true)
        {
            Padded = Padded.Replace(paddedPhrase, " ", StringComparison.Ordinal);
        }

        return found;
    }

    private static string Split(string text)
    {
        var plain = new StringBuilder();
        foreach (var letter in WordBreak().Replace(text, " ").ToLowerInvariant())
        {
            plain.Append(
                letter switch
                {
                    '€' => " eur ",
                    '£' => " gbp ",
                    '$' => " dollar ",
                    '¢' => " ct ",
                    '°' or 'º' => " deg ",
                    '²' => " 2 ",
                    '%' => " percent ",
                    'ß' => "ss",
                    >= 'ａ' and <= 'ｚ' => ((char)(letter - 'ａ' + 'a')).ToString(),
                    >= '\u0300' and <= '\u036F' => "", // Accents written apart from their letter.
                    _ when Accented.IndexOf(letter) is >= 0 and var index => Unaccented[index].ToString(),
                    _ => char.IsLetterOrDigit(letter) ? letter.ToString() : " ",
                }
            );
        }

        var words = CompoundBreak().Replace(plain.ToString(), " ").Split(' ', StringSplitOptions.RemoveEmptyEntries);
        // Nord Pool's name for NO2 would otherwise be read as a price in crowns.
        return words.Length == 0
            ? " "
            : $" {string.Join(' ', words)} ".Replace(" kr sand ", " kristiansand ", StringComparison.Ordinal);
    }

    /// <summary>Inside spotPrice, DAPrice, CtKwh and DK1, but not kWh.</summary>
    [GeneratedRegex(
        @"(?<=\p{Ll}{2})(?=\p{Lu})(?!Wh\b)|(?<=\p{Lu}{2})(?=\p{Lu}\p{Ll}{2})|(?<=\p{Lu}\p{Ll})(?=\p{Lu}\p{Ll})(?!Wh)"
            + @"|(?<=\p{L})(?=[0-9])|(?<=[0-9])(?=\p{L})"
    )]
    private static partial Regex WordBreak();

    [GeneratedRegex(
        "(?<=[a-z])(?=forecast|prognose|price|preis|onshore|offshore|ahead|actual)"
            + @"|(?<=[a-z]{3})(?=(eur|dkk|utc|[kmg]wh?|area)\b)|(?<=\b(c|ct))(?=(per)?kwh)"
            + "|(?<=price|preis)(?=ct|cent|ckwh)|(?<=ct|cent|cents|eur)(?=per[km]wh)"
            + "|(?<=area|map|resolution|type|display)(?=code|name|type|display|mapcode)|(?<=update)(?=time)"
            + "|(?<=total|grid|net|residual)(?=load)|(?<=most)(?=recent)|(?<=ahead|recent)(?=confidence)"
    )]
    private static partial Regex CompoundBreak();
}
