using System.Numerics.Tensors;

namespace SpreadDesk.Domain.Fitting;

/// <summary>
/// Puts a design on a scale of about 1: (value − centre)/unit. Place 0 is the response's, since the intercept needs
/// none.
/// </summary>
/// <param name="Units">Zero for a column that does not vary.</param>
internal sealed record Scaling(double[] Centres, double[] Units)
{
    public double ResponseUnit => Unit(0);

    public bool ResponseVaries => Units[0] > 0;

    /// <summary>The intercept and the drivers that vary.</summary>
    public int[] UsefulColumns =>
        [.. Enumerable.Range(0, Units.Length).Where(column => column == 0 || Units[column] > 0)];

    /// <summary>The means and standard deviations. Variation in the last digits alone is rounding.</summary>
    public static Scaling Of(Design design)
    {
        var scaling = new Scaling(new double[design.ColumnCount], new double[design.ColumnCount]);
        for (var place = 0; place < design.ColumnCount; place++)
        {
            var mean = scaling.Centres[place] = TensorPrimitives.Average<double>(Values(design, place));
            var deviation = TensorPrimitives.StdDev<double>(Values(design, place));
            scaling.Units[place] = deviation > 1e-9 * (1 + Math.Abs(mean)) ? deviation : 0;
        }

        return scaling;
    }

    public void Apply(Design design)
    {
        for (var place = 0; place < design.ColumnCount; place++)
        {
            var values = Values(design, place);
            TensorPrimitives.Subtract(values, Centres[place], values);
            TensorPrimitives.Multiply(values, 1 / Unit(place), values);
        }
    }

    private static Span<double> Values(Design design, int place) => place == 0 ? design.Response : design.Column(place);

    private double Unit(int place) => Units[place] > 0 ? Units[place] : 1;
}
