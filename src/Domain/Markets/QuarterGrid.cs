namespace SpreadDesk.Domain.Markets;

/// <summary>
/// One series over a run of quarter-hours, as it stands after some revisions have been laid over one another.
/// </summary>
internal sealed class QuarterGrid(int firstQuarter, int count)
{
    private readonly Cell[] cells = new Cell[count];

    public int FirstQuarter => firstQuarter;

    public int Count => cells.Length;

    /// <summary>By place in the run, from 0.</summary>
    public ref Cell this[int index] => ref cells[index];

    /// <summary>Lays a revision over the older ones.</summary>
    public void Apply(Revision revision)
    {
        foreach (var point in revision.Points)
        {
            if (revision.Series != Series.Price || !WouldBlur(point))
            {
                Covered(point).Fill(new Cell(point, revision));
            }
        }
    }

    /// <summary>
    /// Whether a longer point would replace shorter ones that hold more than it does: hourly means never replace
    /// quarter-hour prices.
    /// </summary>
    public bool WouldBlur(SeriesPoint point)
    {
        var finer = false;
        var flat = true;
        var covered = Covered(point);
        foreach (var cell in covered)
        {
            finer |= cell.HasValue && cell.Point.Minutes < point.Minutes;
            flat &= cell.HasValue && cell.Point.Value == covered[0].Point.Value;
        }

        return finer && !flat;
    }

    /// <summary>Whether the grid already has the point's value throughout, at least as finely.</summary>
    public bool Holds(SeriesPoint point)
    {
        foreach (var cell in Covered(point))
        {
            if (!cell.HasValue || cell.Point.Value != point.Value || cell.Point.Minutes > point.Minutes)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Whether any of the point's time has a value.</summary>
    public bool Overlaps(SeriesPoint point)
    {
        foreach (var cell in Covered(point))
        {
            if (cell.HasValue)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Empties the quarter-hours for which another series has a newer value.</summary>
    public void DropOlderThan(QuarterGrid other)
    {
        for (var index = 0; index < cells.Length; index++)
        {
            if (cells[index].Source is { } own && other[index].Source?.IsNewerThan(own) == true)
            {
                cells[index] = default;
            }
        }
    }

    /// <returns>Whether any quarter-hour was filled.</returns>
    public bool FillGapsFrom(QuarterGrid other)
    {
        var filled = false;
        for (var index = 0; index < cells.Length; index++)
        {
            if (!cells[index].HasValue && other[index].HasValue)
            {
                cells[index] = other[index];
                filled = true;
            }
        }

        return filled;
    }

    /// <summary>The values in time order. What is left of a partly replaced point comes as quarter-hours.</summary>
    public IEnumerable<SeriesPoint> Points()
    {
        for (var index = 0; index < cells.Length;)
        {
            var cell = cells[index];
            var whole = cell.HasValue && IsWhole(cell.Point, index);
            if (cell.HasValue)
            {
                yield return whole ? cell.Point : new SeriesPoint(firstQuarter + index, 15, cell.Point.Value);
            }

            index += whole ? cell.Point.QuarterCount : 1;
        }
    }

    private bool IsWhole(SeriesPoint point, int index)
    {
        var covered = Covered(point);
        foreach (var cell in covered)
        {
            if (cell.Point != point)
            {
                return false;
            }
        }

        return point.Quarter == firstQuarter + index && covered.Length == point.QuarterCount;
    }

    private Span<Cell> Covered(SeriesPoint point)
    {
        var from = Math.Clamp(point.Quarter - firstQuarter, 0, cells.Length);
        var to = Math.Clamp(point.Quarter - firstQuarter + point.QuarterCount, 0, cells.Length);
        return cells.AsSpan(from, to - from);
    }

    /// <summary>The point that covers a quarter-hour and the revision that brought it; the default is a gap.</summary>
    internal readonly record struct Cell(SeriesPoint Point, Revision? Source)
    {
        [System.Diagnostics.CodeAnalysis.MemberNotNullWhen(true, nameof(Source))]
        public bool HasValue => Source is not null;
    }
}
