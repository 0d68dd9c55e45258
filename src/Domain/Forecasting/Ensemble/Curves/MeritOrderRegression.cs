using System.Runtime.CompilerServices;
using SpreadDesk.Domain.Forecasting.Ensemble.Learning;
using static SpreadDesk.Domain.Forecasting.Ensemble.Curves.ClockDay;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Curves;

/// <summary>
/// The merit order of the last weeks: price as a broken line in the residual load, shared by all hours, plus a premium
/// for each hour and what earlier days paid. Pooling the hours lets it follow a change of fuel prices or plant within
/// days.
/// </summary>
internal sealed class MeritOrderRegression : ILinearModel
{
    private const int Inputs = 62;
    private const int Width = Inputs + 1;
    private const double Penalty = 3;
    private const double SlowHalfLifeDays = 120;
    private const double FastHalfLifeDays = 12;

    /// <summary>
    /// The part of a day's mean that is taken out before learning, since a whole day's hours err together.
    /// </summary>
    private const double LevelDiscount = 0.6;

    private static readonly double[] Kinks = [-2.2, -1.6, -1, -0.4, 0.4, 1, 1.6];
    private static readonly double[] AfterMidnight = ByHour(hour => Math.Exp(-hour / 4.0));
    private static readonly double[] MorningRise = ByHour(hour => Math.Exp(-Math.Pow((hour - 7.5) / 2, 2)));

    private readonly ForgettingRidge[] ridges =
    [
        new(Inputs, 1, SlowHalfLifeDays, Penalty),
        new(Inputs, 1, FastHalfLifeDays, Penalty),
    ];

    public IEnumerable<Array> State => ridges.SelectMany(ridge => ridge.State);

    public double[][] Predict(DayContext context)
    {
        var rows = Rows(context);
        return Array.ConvertAll(ridges, ridge => ByHour(hour => ridge.Predict(rows[hour].AsSpan(0, Inputs))));
    }

    /// <summary>
    /// Learns from each hour's price and from each step between hours, whose errors are nearer to independent.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Learn(DayContext context)
    {
        var (rows, discount) = (Rows(context), new double[Width]);
        for (var hour = 0; hour < Hours; hour++)
        {
            rows[hour][Inputs] = context.Today.Price[hour];
            Vectors.AddScaled(rows[hour], LevelDiscount / Hours, discount);
        }

        Span<double> levelsAndSteps = stackalloc double[((2 * Hours) - 1) * Width];
        for (var hour = 0; hour < Hours; hour++)
        {
            var level = levelsAndSteps[(hour * Width)..];
            Vectors.AddScaled(rows[hour], Math.Sqrt(0.5), level);
            Vectors.AddScaled(discount, -Math.Sqrt(0.5), level);
            if (hour > 0)
            {
                var step = levelsAndSteps[((Hours + hour - 1) * Width)..];
                rows[hour].CopyTo(step);
                Vectors.AddScaled(rows[hour - 1], -1, step);
            }
        }

        foreach (var ridge in ridges)
        {
            ridge.LearnDay(levelsAndSteps);
        }
    }

    /// <summary>
    /// Each row ends with room for its target. The larger an input's factor, the less the penalty holds it back.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[][] Rows(DayContext context)
    {
        var (today, yesterday, similar, residual) = (
            context.Today,
            context.Yesterday,
            context.SimilarDays,
            context.Today.Residual
        );
        var (level, (lowest, highest), usual) = (residual.Mean(), residual.Range(), context.LastWeek.Residual.Mean());
        var (offDay, rows) = (context.Day.IsOffDay ? 1 : 0, new double[Hours][]);
        for (var hour = 0; hour < Hours; hour++)
        {
            var (here, night) = (residual[hour], AfterMidnight[hour]);
            ReadOnlySpan<double> shared =
            [
                10,
                3 * (here - usual),
                level - usual,
                usual,
                offDay,
                offDay * MorningRise[hour],
                2 * (AtOrEdge(residual, hour - 1) - here),
                2 * (AtOrEdge(residual, hour + 1) - here),
                Math.Exp(-3 * (highest - here)),
                Math.Exp(-3 * (here - lowest)),
                today.Load[hour],
                today.Solar[hour],
                2 * Ramp(today.Load, hour),
                2 * Ramp(today.Solar, hour),
                context.RankMatched[0][hour],
                context.RankMatched[1][hour],
                context.RankMatched[2][hour],
                yesterday.Price[^1] * night,
                (yesterday.Residual[^1] - usual) * night,
                yesterday.Price[hour],
                yesterday.Residual[hour] - usual,
                yesterday.Load[hour],
                yesterday.Solar[hour],
                similar.Price[hour],
                similar.Residual[hour] - usual,
                similar.Load[hour],
                similar.Solar[hour],
                context.LastWeek.Price[hour],
                context.LastWeek.Residual[hour] - usual,
                context.WeekAgo.Price[hour],
                context.WeekAgo.Residual[hour] - usual,
            ];
            var row = rows[hour] = new double[Width];
            row[hour] = 1.5;
            shared.CopyTo(row.AsSpan(Hours));
            for (var kink = 0; kink < Kinks.Length; kink++)
            {
                row[Hours + shared.Length + kink] = 2 * Math.Max(Math.Sign(Kinks[kink]) * (here - Kinks[kink]), 0);
            }
        }

        return rows;
    }
}
