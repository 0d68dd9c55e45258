using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SpreadDesk.Domain.Distributions.Families;
using static SpreadDesk.Domain.Distributions.Derivatives.LaneMath;

namespace SpreadDesk.Domain.Fitting;

/// <summary>
/// The log-likelihood of a design, with its gradient and Hessian in the coefficients. It allocates nothing once built.
/// </summary>
[SkipLocalsInit]
internal sealed class Likelihood(Design design)
{
    /// <summary>The distinct second derivatives in four predictors.</summary>
    private const int PairCount = 10;

    /// <summary>
    /// The Hessian passes over the days once for each pair of columns, so a long window is taken this many at a time.
    /// </summary>
    private const int DaysInCache = 2048;

    private readonly double[][] predictors = [.. Enumerable.Range(0, 4).Select(_ => new double[design.Capacity])];
    private readonly double[][] scores = [.. Enumerable.Range(0, 4).Select(_ => new double[design.Capacity])];
    private readonly Bends[] bends = new Bends[design.Capacity / Lanes.Count];
    private readonly double[] sums = new double[design.ColumnCount * design.ColumnCount * PairCount];
    private readonly bool[] summed = new bool[design.ColumnCount * design.ColumnCount];

    /// <summary>
    /// Where the second derivative in two parameters lies among the <see cref="Bends"/>, at 4·first + second.
    /// </summary>
    private static ReadOnlySpan<byte> PairPlaces => [0, 1, 2, 3, 1, 4, 5, 6, 2, 5, 7, 8, 3, 6, 8, 9];

    /// <summary>Also keeps each day's derivatives in the four predictors, for <see cref="Differentiate"/>.</summary>
    public double Evaluate(Family family, ReadOnlySpan<Term> terms, ReadOnlySpan<double> coefficients)
    {
        foreach (var predictor in predictors)
        {
            predictor.AsSpan(0, design.PaddedRows).Clear();
        }

        for (var index = 0; index < terms.Length; index++)
        {
            var predictor = predictors[(int)terms[index].Parameter].AsSpan(0, design.PaddedRows);
            TensorPrimitives.MultiplyAddEstimate(
                design.PaddedColumn(terms[index].Column),
                coefficients[index],
                predictor,
                predictor
            );
        }

        return SumDays(family);
    }

    /// <summary>At the coefficients last evaluated.</summary>
    /// <param name="information">Receives the negated Hessian, row by row.</param>
    public void Differentiate(ReadOnlySpan<Term> terms, Span<double> gradient, Span<double> information)
    {
        for (var row = 0; row < terms.Length; row++)
        {
            gradient[row] = TensorPrimitives.Dot(
                design.PaddedColumn(terms[row].Column),
                scores[(int)terms[row].Parameter].AsSpan(0, design.PaddedRows)
            );
        }

        information[..(terms.Length * terms.Length)].Clear();
        for (var first = 0; first < design.PaddedRows; first += DaysInCache)
        {
            AddInformation(terms, first..Math.Min(first + DaysInCache, design.PaddedRows), information);
        }
    }

    private static ReadOnlySpan<Lanes> InLanes(ReadOnlySpan<double> values) =>
        MemoryMarshal.Cast<double, Lanes>(values);

    /// <summary>
    /// A day's log-likelihood is g(z, ν, τ) − log σ with z = (y − μ)/σ. The family gives g; the rest is the chain rule.
    /// </summary>
    private double SumDays(Family family)
    {
        var response = InLanes(design.PaddedResponse);
        var isDay = InLanes(design.PaddedColumn(0));
        var limits = Gamlss.LogSigmaLimits;
        var total = Lanes.Zero;
        for (var block = 0; block < response.Length; block++)
        {
            var at = block * Lanes.Count;
            var logSigma = limits.Hold(InLanes(predictors[1])[block]);
            var precision = Exp(-logSigma.Value);
            var z = (response[block] - InLanes(predictors[0])[block]) * precision;
            var g = family.LogDensity(z, InLanes(predictors[2])[block], InLanes(predictors[3])[block]);
            total = Fma(g.Value - logSigma.Value, isDay[block], total);

            var stretch = Fma(z, g.Z, Lanes.One);
            var stretchSlope = Fma(z, g.ZZ, g.Z) * logSigma.Slope;
            var zInSigma = -z * logSigma.Slope;
            (-precision * g.Z).CopyTo(scores[0], at);
            (-stretch * logSigma.Slope).CopyTo(scores[1], at);
            g.N.CopyTo(scores[2], at);
            g.T.CopyTo(scores[3], at);

            ref var bend = ref bends[block];
            (bend[0], bend[1], bend[2], bend[3]) = (
                precision * precision * g.ZZ,
                precision * stretchSlope,
                -precision * g.ZN,
                -precision * g.ZT
            );
            (bend[4], bend[5], bend[6]) = (
                -Fma(zInSigma, stretchSlope, stretch * logSigma.Bend),
                zInSigma * g.ZN,
                zInSigma * g.ZT
            );
            (bend[7], bend[8], bend[9]) = (g.NN, g.NT, g.TT);
        }

        return Simd.Sum(total);
    }

    private void AddInformation(ReadOnlySpan<Term> terms, Range days, Span<double> information)
    {
        Array.Clear(summed);
        for (var row = 0; row < terms.Length; row++)
        {
            var (parameter, column) = terms[row];
            for (var other = 0; other <= row; other++)
            {
                var pairSums = Sums(Math.Min(column, terms[other].Column), Math.Max(column, terms[other].Column), days);
                information[(other * terms.Length) + row] = information[(row * terms.Length) + other] -= pairSums[
                    PairPlaces[(4 * (int)parameter) + (int)terms[other].Parameter]
                ];
            }
        }
    }

    /// <summary>
    /// Two columns' product, weighted by each of the ten second derivatives: one pass serves up to sixteen entries of
    /// the Hessian.
    /// </summary>
    private ReadOnlySpan<double> Sums(int first, int second, Range days)
    {
        var place = (first * design.ColumnCount) + second;
        var result = sums.AsSpan(place * PairCount, PairCount);
        if (summed[place])
        {
            return result;
        }

        summed[place] = true;
        var left = InLanes(design.PaddedColumn(first)[days]);
        var right = InLanes(design.PaddedColumn(second)[days]);
        var weights = bends.AsSpan(days.Start.Value / Lanes.Count, left.Length);
        Lanes s0 = default,
            s1 = default,
            s2 = default,
            s3 = default,
            s4 = default;
        Lanes s5 = default,
            s6 = default,
            s7 = default,
            s8 = default,
            s9 = default;
        for (var block = 0; block < left.Length; block++)
        {
            var x = left[block] * right[block];
            ref var bend = ref weights[block];
            (s0, s1, s2, s3, s4) = (
                Fma(x, bend[0], s0),
                Fma(x, bend[1], s1),
                Fma(x, bend[2], s2),
                Fma(x, bend[3], s3),
                Fma(x, bend[4], s4)
            );
            (s5, s6, s7, s8, s9) = (
                Fma(x, bend[5], s5),
                Fma(x, bend[6], s6),
                Fma(x, bend[7], s7),
                Fma(x, bend[8], s8),
                Fma(x, bend[9], s9)
            );
        }

        (result[0], result[1], result[2], result[3], result[4]) = (
            Simd.Sum(s0),
            Simd.Sum(s1),
            Simd.Sum(s2),
            Simd.Sum(s3),
            Simd.Sum(s4)
        );
        (result[5], result[6], result[7], result[8], result[9]) = (
            Simd.Sum(s5),
            Simd.Sum(s6),
            Simd.Sum(s7),
            Simd.Sum(s8),
            Simd.Sum(s9)
        );
        return result;
    }

    [InlineArray(PairCount)]
    private struct Bends
    {
        private Lanes first;
    }
}
