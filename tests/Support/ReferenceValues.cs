using System.Globalization;
using SpreadDesk.Domain.Distributions.Families;
using SpreadDesk.Domain.Fitting;

namespace SpreadDesk.Support;

/// <summary>Values from R's gamlss, and the four real spreads that it was fitted to.</summary>
internal static class ReferenceValues
{
    public static IReadOnlyList<string> Spreads { get; } = ["00-08", "08-12", "16-20", "03-18"];

    /// <summary>The rows of <c>families.csv</c> or <c>fits.csv</c> for one family, without its name.</summary>
    public static string[][] Rows(string file, Family family) =>
        [
            .. Read(file)
                .Where(row => row[0].Equals(family.HasShape ? family.Name : "NO", StringComparison.OrdinalIgnoreCase))
                .Select(row => row[1..]),
        ];

    public static double Number(string cell) =>
        cell.Length == 0 ? double.NaN : double.Parse(cell, CultureInfo.InvariantCulture);

    public static double Deviance(Family family, string spread) =>
        Number(Rows("fits.csv", family).Single(row => row[0] == spread)[^1]);

    /// <summary>A spread with its six drivers, in their own units.</summary>
    /// <param name="copies">How many times over the days are taken.</param>
    public static Design Spread(string spread, int copies = 1)
    {
        var rows = Read($"spread-{spread}.csv");
        var design = new Design(rows.Length * copies, rows[0].Length - 2);
        for (var row = 0; row < design.Rows; row++)
        {
            var cells = rows[row % rows.Length];
            design.Response[row] = Number(cells[1]);
            for (var column = 1; column < design.ColumnCount; column++)
            {
                design.Column(column)[row] = Number(cells[column + 1]);
            }
        }

        return design;
    }

    /// <summary>
    /// As R fitted it: from cold, with every driver in every parameter and no penalty. Scales the design in place.
    /// </summary>
    public static (GamlssFit Fit, double ResponseUnit) FitInFull(Family family, Design design)
    {
        var scaling = Scaling.Of(design);
        scaling.Apply(design);
        return (
            new GamlssFitter(design, Penalty.None).Fit(family, Term.All(family, scaling.UsefulColumns)),
            scaling.ResponseUnit
        );
    }

    private static string[][] Read(string file) =>
        [.. File.ReadLines(SharedFolder.PathOf($"reference/{file}")).Skip(1).Select(line => line.Split(','))];
}
