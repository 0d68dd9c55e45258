using SpreadDesk.Api.Documentation;
using SpreadDesk.Api.Http;

namespace SpreadDesk.Api.Books;

/// <summary>The parameters that ask for a schedule or a bid as a sheet.</summary>
internal sealed record SheetQuery(
    HttpRequest Request,
    [Doc("json (the default) or csv. A POST gives csv only for a dry run.", "csv")] string? Format,
    [Doc("Of a CSV: comma (the default), or semicolon, which also writes decimal commas.", "semicolon")]
        string? Separator,
    [Doc("Of a CSV: whether it ends in a column of warnings. Default: a bid's does, and any that is in doubt.", true)]
        bool? Warnings
)
{
    /// <exception cref="Domain.RefusalException">A parameter is not valid.</exception>
    public bool IsCsv()
    {
        _ = UsesSemicolons();
        return Csv.IsWanted(Request, Format);
    }

    public Csv Styled(Csv sheet) =>
        sheet with
        {
            UsesSemicolons = UsesSemicolons(),
            HasWarningsColumn = Warnings ?? sheet.HasWarningsColumn,
        };

    private bool UsesSemicolons() =>
        Input.Choice("separator", Separator ?? "comma", ("comma", false), ("semicolon", true));
}
