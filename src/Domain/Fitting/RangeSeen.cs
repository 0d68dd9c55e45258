using System.Numerics.Tensors;

namespace SpreadDesk.Domain.Fitting;

/// <summary>
/// The least and the greatest value of each of a design's columns. A fit says little about days beyond them.
/// </summary>
internal sealed record RangeSeen(double[] Lows, double[] Highs)
{
    public static RangeSeen Of(Design design) =>
        new(
            [
                .. Enumerable
                    .Range(0, design.ColumnCount)
                    .Select(column => TensorPrimitives.Min<double>(design.Column(column))),
            ],
            [
                .. Enumerable
                    .Range(0, design.ColumnCount)
                    .Select(column => TensorPrimitives.Max<double>(design.Column(column))),
            ]
        );

    /// <summary>A day's columns, each moved to the nearest value seen.</summary>
    public double[] Within(double[] row) => Hold(row, 0);

    /// <summary>The same, but allowing a straight line to be followed for one more width of the range.</summary>
    public double[] WithinReach(double[] row) => Hold(row, 1);

    private double[] Hold(double[] row, double widths) =>
        [
            .. row.Select(
                (value, column) =>
                {
                    var slack = widths * (Highs[column] - Lows[column]);
                    return Math.Clamp(value, Lows[column] - slack, Highs[column] + slack);
                }
            ),
        ];
}
