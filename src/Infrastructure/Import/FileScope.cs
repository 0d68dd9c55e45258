using SpreadDesk.Domain;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure.Import.Labels;

namespace SpreadDesk.Infrastructure.Import;

/// <summary>What is noticed during an import, for its report.</summary>
internal sealed class Findings
{
    private const int MostOfAKind = 500;

    public List<IgnoredPart> Ignored { get; } = [];

    public List<string> Warnings { get; } = [];

    public List<string> Licences { get; } = [];

    /// <summary>The sender's mappings that found their column.</summary>
    public HashSet<Series> Mapped { get; } = [];

    public void Ignore(IgnoredPart part) => Add(Ignored, part);

    public void Warn(string warning) => Add(Warnings, warning);

    public void Credit(string licence) => Add(Licences, licence[..Math.Min(licence.Length, 1000)]);

    private static void Add<T>(List<T> list, T item)
    {
        if (list.Count < MostOfAKind && !list.Contains(item))
        {
            list.Add(item);
        }
    }
}

/// <summary>One file or sheet of an import: what its reader needs to know, and where it reports.</summary>
internal sealed record FileScope(
    Market Market,
    ImportOptions Options,
    Findings Findings,
    ImportLimits Limits,
    ZoneChoice Zones
)
{
    public const string NoTable = "no-table";

    /// <summary>With the folders of an archive, and empty if the sender gave none.</summary>
    public string FileName { get; init; } = "";

    public string? Sheet { get; init; }

    public string Name => Sheet is null ? FileName : $"{FileName}#{Sheet}";

    public void Ignore(string part, string reason) => Findings.Ignore(new(Name, part, reason));

    /// <summary>True if nothing speaks against a column. Otherwise it is reported as left out.</summary>
    public bool Passes(Candidate candidate, string? objection)
    {
        if (objection is not null)
        {
            Ignore(candidate.Name, objection);
        }

        return objection is null;
    }

    public void Warn(string warning) => Findings.Warn(Placed(warning));

    public RefusalException Refusal(string code, string detail) => new(RefusalKind.Invalid, code, Placed(detail));

    public RefusalException Unreadable(string detail) => Refusal("unreadable-file", detail);

    public RefusalException Unpaired(string first, int firstLength, string second, int secondLength) =>
        Unreadable(
            $"{Wording.Quote(first)} has {firstLength} entries but {Wording.Quote(second)} has {secondLength}, "
                + "so they cannot be paired."
        );

    /// <param name="problem">Completes a sentence that begins with the cell's text.</param>
    public RefusalException BadCell(int row, string column, ReadOnlySpan<char> text, string problem) =>
        Refusal("bad-cell", $"Row {row}, column {Wording.Quote(column)}: {Wording.Quote(text.ToString())} {problem}");

    private string Placed(string message) =>
        (FileName, Sheet) switch
        {
            ("", null) => message,
            (_, null) => $"{Wording.Quote(FileName)}: {message}",
            ("", { } sheet) => $"Sheet {Wording.Quote(sheet)}: {message}",
            (_, { } sheet) => $"{Wording.Quote(FileName)}, sheet {Wording.Quote(sheet)}: {message}",
        };
}
