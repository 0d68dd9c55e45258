using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using static SpreadDesk.Domain.Forecasting.Ensemble.Curves.ClockDay;
using Floats = System.Runtime.Intrinsics.Vector256<float>;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Scenarios;

/// <summary>
/// Turns a past day's error factors into an error curve of the day in hand. In each hour,
/// u = a·level + b·smooth + c·rough + d·amplitude, and error = unit·(shift + g(u) + e·rough), where g is an increasing
/// broken line through zero, whose slopes give the hour its width, skew and tails. A network gives the parameters.
/// </summary>
internal readonly ref struct ErrorTransform
{
    /// <summary>The length of the buffer that holds a day's parameters, or their derivatives.</summary>
    public const int Length = Parameters * Blocks;

    /// <summary>A network's, of which the last three are not used.</summary>
    public const int OutputsPerHour = 16;

    private const int Blocks = Hours / 8;
    private const int Shift = 0;
    private const int Amplitude = 1;
    private const int AddedRough = 2;
    private const int Level = 3;
    private const int Smooth = 4;
    private const int Rough = 5;
    private const int Slopes = 6;
    private const int Parameters = Slopes + 6;

    /// <summary>The output after the parameters' own scales all six slopes.</summary>
    private const int AllSlopes = Parameters;

    /// <summary>g bends at 0, ±this and ±<see cref="OuterKnot"/>.</summary>
    private const float InnerKnot = 0.7f;
    private const float OuterKnot = 1.8f;

    /// <summary>The factors on the network's outputs: for the positive parameters, and for the first three.</summary>
    private const float Gain = 0.4f;
    private const float ShiftGain = 0.2f;

    private readonly Span<Floats> parameters;
    private readonly ReadOnlySpan<float> units;

    /// <param name="outputs">A network's, for each hour. Zeros give u = z and g(u) = u.</param>
    /// <param name="buffer">Of <see cref="Length"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ErrorTransform(ReadOnlySpan<float> outputs, ReadOnlySpan<float> units, Span<Floats> buffer)
    {
        parameters = buffer;
        this.units = units;
        var cells = MemoryMarshal.Cast<Floats, float>(buffer);
        for (var hour = 0; hour < Hours; hour++)
        {
            var row = outputs.Slice(hour * OutputsPerHour, OutputsPerHour);
            for (var index = 0; index < Parameters; index++)
            {
                cells[(hour / 8 * Parameters * 8) + (index * 8) + (hour % 8)] =
                    index < Level
                        ? ShiftGain * row[index]
                        : Gain * (row[index] + (index < Slopes ? 0 : row[AllSlopes]));
            }
        }

        for (var index = 0; index < Length; index++)
        {
            // x + √(x² + 1) is positive, 1 at 0, and grows in proportion.
            var x = buffer[index];
            buffer[index] = index % Parameters < Level ? x : x + Vector256.Sqrt((x * x) + Floats.One);
        }
    }

    /// <param name="sign">Multiplies the factors: negative for their mirror image.</param>
    /// <param name="errors">Receives each hour's, in the currency.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(ErrorFactors factors, float sign, Span<float> errors)
    {
        for (var block = 0; block < Blocks; block++)
        {
            var p = parameters.Slice(block * Parameters, Parameters);
            var (u, _, rough) = Mix(p, factors, sign, block);
            var error =
                p[Shift]
                + (p[AddedRough] * rough)
                + (p[Slopes] * Segment(u, float.MinValue, -OuterKnot))
                + (p[Slopes + 1] * Segment(u, -OuterKnot, -InnerKnot))
                + (p[Slopes + 2] * Segment(u, -InnerKnot, 0))
                + (p[Slopes + 3] * Segment(u, 0, InnerKnot))
                + (p[Slopes + 4] * Segment(u, InnerKnot, OuterKnot))
                + (p[Slopes + 5] * Segment(u, OuterKnot, float.MaxValue));
            (error * Vector256.Create(units[(block * 8)..])).CopyTo(errors[(block * 8)..]);
        }
    }

    /// <summary>The chain rule through <see cref="Apply"/>.</summary>
    /// <param name="byError">The loss's derivative in each hour's error.</param>
    /// <param name="byParameter">Of <see cref="Length"/>; the derivatives in the parameters are added to it.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddGradient(ErrorFactors factors, float sign, ReadOnlySpan<float> byError, Span<Floats> byParameter)
    {
        for (var block = 0; block < Blocks; block++)
        {
            var p = parameters.Slice(block * Parameters, Parameters);
            var sums = byParameter.Slice(block * Parameters, Parameters);
            var (u, smooth, rough) = Mix(p, factors, sign, block);
            var outer = Vector256.Create(byError[(block * 8)..]) * Vector256.Create(units[(block * 8)..]);
            sums[Shift] += outer;
            sums[AddedRough] += outer * rough;
            sums[Slopes] += outer * Segment(u, float.MinValue, -OuterKnot);
            sums[Slopes + 1] += outer * Segment(u, -OuterKnot, -InnerKnot);
            sums[Slopes + 2] += outer * Segment(u, -InnerKnot, 0);
            sums[Slopes + 3] += outer * Segment(u, 0, InnerKnot);
            sums[Slopes + 4] += outer * Segment(u, InnerKnot, OuterKnot);
            sums[Slopes + 5] += outer * Segment(u, OuterKnot, float.MaxValue);
            var slope = Above(u, -OuterKnot, p[Slopes + 1], p[Slopes]);
            slope = Above(u, 0, p[Slopes + 3], Above(u, -InnerKnot, p[Slopes + 2], slope));
            slope = Above(u, OuterKnot, p[Slopes + 5], Above(u, InnerKnot, p[Slopes + 4], slope));
            var inner = outer * slope;
            sums[Level] += inner * (sign * factors.Level);
            sums[Amplitude] += inner * (sign * factors.Amplitude);
            sums[Smooth] += inner * smooth;
            sums[Rough] += inner * rough;
        }
    }

    /// <summary>The chain rule through the constructor: overwrites the outputs with the derivatives in them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void WriteOutputGradient(ReadOnlySpan<Floats> byParameter, Span<float> outputs)
    {
        outputs.Clear();
        for (var block = 0; block < Blocks; block++)
        {
            var allSlopes = Floats.Zero;
            for (var index = 0; index <= Parameters; index++)
            {
                var derivative = allSlopes;
                if (index < Parameters)
                {
                    // p = x + √(x² + 1) has the derivative 2p² / (p² + 1).
                    var (p, sum) = (
                        parameters[(block * Parameters) + index],
                        byParameter[(block * Parameters) + index]
                    );
                    derivative = index < Level ? sum * ShiftGain : sum * (2 * Gain) * p * p / ((p * p) + Floats.One);
                    allSlopes += index < Slopes ? Floats.Zero : derivative;
                }

                for (var lane = 0; lane < 8; lane++)
                {
                    outputs[(((block * 8) + lane) * OutputsPerHour) + index] = derivative[lane];
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Floats U, Floats Smooth, Floats Rough) Mix(
        Span<Floats> p,
        ErrorFactors factors,
        float sign,
        int block
    )
    {
        var smooth = Vector256.Create(factors.Smooth, block * 8) * sign;
        var rough = Vector256.Create(factors.Rough, block * 8) * sign;
        var wholeDay = (p[Level] * (sign * factors.Level)) + (p[Amplitude] * (sign * factors.Amplitude));
        return (wholeDay + (p[Smooth] * smooth) + (p[Rough] * rough), smooth, rough);
    }

    /// <summary>The signed length of the part of the way from 0 to u that lies between two knots.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Floats Segment(Floats u, float from, float to) =>
        Vector256.ClampNative(u, Vector256.Create(from), Vector256.Create(to)) - Vector256.Create(from < 0 ? to : from);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Floats Above(Floats u, float knot, Floats above, Floats otherwise) =>
        Vector256.ConditionalSelect(Vector256.GreaterThan(u, Vector256.Create(knot)), above, otherwise);
}
