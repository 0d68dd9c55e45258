using SpreadDesk.Domain;

namespace SpreadDesk.Infrastructure.Import;

/// <summary>What one import may cost. An instance counts what one import has used.</summary>
internal sealed class ImportLimits
{
    public const int UploadBytes = 100 << 20;
    public const int UnpackedBytes = 200 << 20;
    public const int Files = 2000;

    /// <summary>An archive may hold archives, which may not.</summary>
    public const int ArchiveDepth = 2;

    /// <summary>Levels of JSON or XML.</summary>
    public const int Nesting = 32;
    public const int JsonTokens = 8_000_000;
    public const int Columns = 2000;

    /// <summary>Columns, counted once for each zone or other key that their rows are stacked by.</summary>
    public const int Candidates = 50_000;
    public const int Rows = 2_500_000;
    public const int RowsWithoutTime = 10_000;

    /// <summary>
    /// Thirty-eight years of six series in quarter-hours. Storing more at once would take over a gigabyte.
    /// </summary>
    public const int Values = 8_000_000;

    private long unpacked;
    private long files;
    private long candidates;
    private long values;

    public void AddUnpacked(long bytes) =>
        Require(
            (unpacked += Math.Min(bytes, int.MaxValue)) <= UnpackedBytes,
            $"{UnpackedBytes >> 20} MB when unpacked"
        );

    public void AddFiles(int count) => Require(files += count, Files, "files and sheets");

    public void AddCandidates(int count) =>
        Require(candidates += count, Candidates, "columns, counting each zone's apart");

    public void AddValues(long count) => Require(values += count, Values, "values");

    public static void Require(long count, int limit, string what)
    {
        if (count > limit)
        {
            Require(false, $"{Wording.Text(limit, "#,0")} {what}");
        }
    }

    private static void Require(bool within, string limit)
    {
        if (!within)
        {
            throw new RefusalException(
                RefusalKind.TooLarge,
                "too-large",
                $"The import has more than {limit}. Send it in smaller parts."
            );
        }
    }
}
