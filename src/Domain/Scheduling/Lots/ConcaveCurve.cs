namespace SpreadDesk.Domain.Scheduling.Lots;

/// <summary>A concave, piecewise linear function of the charge.</summary>
internal sealed class ConcaveCurve
{
    private readonly double[] knots;
    private readonly double[] values;
    private readonly Piece[] pieces;

    /// <param name="pieces">In order of falling slope.</param>
    public ConcaveCurve(double from, double value, Piece[] pieces)
    {
        this.pieces = pieces;
        (knots, values) = (new double[pieces.Length + 1], new double[pieces.Length + 1]);
        (knots[0], values[0]) = (from, value);
        for (var piece = 0; piece < pieces.Length; piece++)
        {
            knots[piece + 1] = knots[piece] + pieces[piece].Length;
            values[piece + 1] = values[piece] + (pieces[piece].Length * pieces[piece].Slope);
        }
    }

    public double From => knots[0];

    public double To => knots[^1];

    /// <summary>Where f(x) − slope·x is highest.</summary>
    public double WhereSlopeIs(double slope)
    {
        var knot = 0;
        while (knot < pieces.Length && pieces[knot].Slope > slope)
        {
            knot++;
        }

        return knots[knot];
    }

    public double At(double x)
    {
        var knot = 0;
        for (var count = pieces.Length; count > 1; count -= count / 2)
        {
            knot += knots[knot + (count / 2)] <= x ? count / 2 : 0;
        }

        return pieces.Length == 0 ? values[0] : values[knot] + ((x - knots[knot]) * pieces[knot].Slope);
    }

    /// <summary>
    /// g(y) = max f(x) + move(y − scale·x), for y from <paramref name="least"/> to <paramref name="most"/>. For
    /// concave functions that maximum merges their pieces in order of slope.
    /// </summary>
    /// <returns>Null when no such y can be reached.</returns>
    public ConcaveCurve? Then(double scale, ConcaveCurve move, double least, double most)
    {
        var (from, value) = ((scale * From) + move.From, values[0] + move.values[0]);
        if (from > most || (scale * To) + move.To < least)
        {
            return null;
        }

        var merged = new List<Piece>(pieces.Length + move.pieces.Length);
        var (skip, room) = (Math.Max(0, least - from), most - Math.Max(from, least));
        from += skip;
        for (int own = 0, other = 0; own + other < pieces.Length + move.pieces.Length;)
        {
            var takesOwn =
                other == move.pieces.Length
                || (own < pieces.Length && pieces[own].Slope / scale >= move.pieces[other].Slope);
            var (length, slope) = takesOwn
                ? new Piece(pieces[own].Length * scale, pieces[own++].Slope / scale)
                : move.pieces[other++];
            var skipped = Math.Min(skip, length);
            var kept = Math.Min(room, length - skipped);
            (skip, room, value) = (skip - skipped, room - kept, value + (skipped * slope));
            if (kept > 0)
            {
                merged.Add(new Piece(kept, slope));
            }
        }

        return room < 0 ? null : new ConcaveCurve(from, value, [.. merged]);
    }

    internal readonly record struct Piece(double Length, double Slope);
}
