namespace SpreadDesk.Infrastructure.Import.Cells;

/// <summary>Walks through a cell without allocating. Copy it to come back to a place.</summary>
internal ref struct TextScanner(ReadOnlySpan<char> text)
{
    private ReadOnlySpan<char> rest = text;

    /// <summary>The character that comes next, or NUL at the end.</summary>
    public readonly char Next => rest.IsEmpty ? '\0' : rest[0];

    public readonly bool AtEnd => rest.IsEmpty;

    /// <summary>Passes one character if it is among those given.</summary>
    public bool Skip(string choices)
    {
        var found = !rest.IsEmpty && choices.Contains(rest[0]);
        rest = found ? rest[1..] : rest;
        return found;
    }

    /// <summary>Passes a word, in any letter case, if it comes next and no letter follows it.</summary>
    public bool SkipWord(string word)
    {
        var found =
            rest.StartsWith(word, StringComparison.OrdinalIgnoreCase)
            && (rest.Length == word.Length || !char.IsLetter(rest[word.Length]));
        rest = found ? rest[word.Length..] : rest;
        return found;
    }

    public void SkipSpaces() => rest = rest.TrimStart();

    public void SkipPast(char last) => rest = rest[(rest.IndexOf(last) + 1)..];

    /// <summary>Reads up to nine digits.</summary>
    /// <returns>How many there were.</returns>
    public int Digits(out int value)
    {
        var count = 0;
        for (value = 0; count < 9 && count < rest.Length && char.IsAsciiDigit(rest[count]); count++)
        {
            value = (value * 10) + rest[count] - '0';
        }

        rest = rest[count..];
        return count;
    }

    public ReadOnlySpan<char> Letters()
    {
        var count = 0;
        while (count < rest.Length && char.IsLetter(rest[count]))
        {
            count++;
        }

        var letters = rest[..count];
        rest = rest[count..];
        return letters;
    }
}
