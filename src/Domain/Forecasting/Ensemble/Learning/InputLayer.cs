using System.Runtime.CompilerServices;
using static SpreadDesk.Domain.Forecasting.Ensemble.Curves.ClockDay;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Learning;

/// <summary>
/// A network's first layer: hourly features · W + daily features · V + a bias for each hour. The last two are worked
/// out once for a day, which halves the cost of a dense layer on the same inputs.
/// </summary>
[SkipLocalsInit]
internal sealed class InputLayer(FeatureCounts inputs, int width, SeededRandom random)
{
    public const int MostDays = Matrix.RowBlock;

    private readonly int dailyStart = inputs.Hourly * width;
    private readonly int biasStart = (inputs.Hourly + inputs.Daily) * width;

    public int Width => width;

    /// <summary>W, V and the biases, each with a row for an input or an hour.</summary>
    public Weights Weights { get; } =
        new(
            (inputs.Hourly + inputs.Daily + Hours) * width,
            drawn: (inputs.Hourly + inputs.Daily + Hours) * width,
            reach: Math.Sqrt(3.0 / (inputs.Hourly + inputs.Daily + Hours)),
            random
        );

    /// <param name="outputs">Receives a row for each hour of each day.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Forward(ReadOnlySpan<DayFeatures> days, Span<float> outputs, bool learning)
    {
        var weights = Weights.For(learning);
        var daily = Daily(days, stackalloc float[MostDays * inputs.Daily]);
        Span<float> ofDays = stackalloc float[MostDays * width];
        ofDays.Clear();
        Matrix.AddProduct(
            daily,
            (inputs.Daily, 1),
            weights[dailyStart..],
            ofDays,
            (MostDays, inputs.Daily, width),
            width
        );
        for (var day = 0; day < days.Length; day++)
        {
            var rows = outputs.Slice(day * Hours * width, Hours * width);
            weights.Slice(biasStart, rows.Length).CopyTo(rows);
            var sums = Vectors.Of(rows);
            var shared = Vectors.Of(ofDays.Slice(day * width, width));
            for (var column = 0; column < shared.Length; column++)
            {
                for (var cell = column; cell < sums.Length; cell += shared.Length)
                {
                    sums[cell] += shared[column];
                }
            }

            Matrix.AddProduct(days[day].Hourly, (1, Hours), weights, rows, (Hours, inputs.Hourly, width), width);
        }
    }

    /// <param name="slopes">The loss's derivative in each output.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Learn(ReadOnlySpan<DayFeatures> days, Span<float> slopes, StepSettings settings)
    {
        Span<float> gradient = stackalloc float[Weights.Count];
        Span<float> ofDays = stackalloc float[MostDays * width];
        gradient.Clear();
        for (var day = 0; day < days.Length; day++)
        {
            var rows = slopes.Slice(day * Hours * width, Hours * width);
            Matrix.AddProduct<float>(
                days[day].Hourly,
                (Hours, 1),
                rows,
                gradient,
                (inputs.Hourly, Hours, width),
                width
            );
            Vectors.AddScaled(rows, 1, gradient[biasStart..]);
            Vectors.SumRows(rows, ofDays.Slice(day * width, width));
        }

        var daily = Daily(days, stackalloc float[MostDays * inputs.Daily]);
        var size = (inputs.Daily, days.Length, width);
        Matrix.AddProduct(daily, (1, inputs.Daily), ofDays, gradient[dailyStart..], size, width);
        Weights.Step(gradient, settings);
    }

    /// <summary>The days' daily features as rows, and zeros for the rest of the block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<float> Daily(ReadOnlySpan<DayFeatures> days, Span<float> block)
    {
        block.Clear();
        for (var day = 0; day < days.Length; day++)
        {
            days[day].Daily.CopyTo(block[(day * inputs.Daily)..]);
        }

        return block;
    }
}
