using System.Runtime.CompilerServices;
using SpreadDesk.Domain.Forecasting.Ensemble.Learning;
using static SpreadDesk.Domain.Forecasting.Ensemble.Curves.ClockDay;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Risk;

/// <summary>
/// Learns the quantiles of any position's out-of-sample error, by pinball loss. As it sees whether an hour is the
/// forecast's peak or trough, it also learns how the trades that look best tend to disappoint.
/// </summary>
/// <param name="recency">How strongly training prefers recent days; at 1 it does not.</param>
internal sealed class QuantileNetwork(int seed, double recency)
{
    private const int FirstWidth = 32;
    private const int SecondWidth = 16;
    private const int StepsPerDay = 4;
    private const int RowsPerStep = 128;
    private const int RowsPerDay = 8;
    private const double Rate = 0.002;
    private const double Decay = 0.12;

    /// <summary>
    /// A history this short doubles the decay: the fewer the days, the more readily a network would learn them by
    /// heart.
    /// </summary>
    private const double ScarceDays = 500;
    private const double StepsAveraged = 120;

    /// <summary>Positions are forecast this many at a time.</summary>
    private const int RowsPerBatch = 8 * Matrix.RowBlock;

    private readonly Network network = new(TradeFeatures.Width, [FirstWidth, SecondWidth], seed);

    public IEnumerable<Array> State => network.State;

    /// <summary>The knots of each position's error: the mean of the networks' answers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Knots[] Predict(QuantileNetwork[] networks, TradeFeatures features, Position[] positions)
    {
        var rows = new float[RowsPerBatch * TradeFeatures.Width];
        var outputs = new float[RowsPerBatch * Network.Outputs];
        var usual = new double[RowsPerBatch];
        var errors = new Knots[positions.Length];
        for (var first = 0; first < positions.Length; first += RowsPerBatch)
        {
            var count = Math.Min(RowsPerBatch, positions.Length - first);
            for (var row = 0; row < count; row++)
            {
                usual[row] = features.Write(positions[first + row], rows.AsSpan(row * TradeFeatures.Width));
            }

            foreach (var member in networks)
            {
                member.network.Predict(rows, outputs);
                for (var row = 0; row < count; row++)
                {
                    var knots = KnotOutputs.Read(outputs.AsSpan(row * Network.Outputs, Network.Outputs), out _);
                    for (var knot = 0; knot < Knots.Count; knot++)
                    {
                        errors[first + row][knot] += knots[knot] * usual[row] / networks.Length;
                    }
                }
            }
        }

        return errors;
    }

    /// <summary>One day's training, on positions drawn from the past.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Learn(IReadOnlyList<HourlyForecast> past, int dayNumber)
    {
        var random = new SeededRandom(seed, dayNumber);
        var rows = new float[RowsPerStep * TradeFeatures.Width];
        var errors = new double[RowsPerStep];
        var day = past[^1];
        for (var step = 0; step < StepsPerDay; step++)
        {
            for (var row = 0; row < RowsPerStep; row++)
            {
                day = row % RowsPerDay == 0 ? past[random.Recent(past.Count, recency)] : day;
                var position = DrawPosition(random, day.Point.Prices);
                var usual = day.Trades.Write(position, rows.AsSpan(row * TradeFeatures.Width));
                errors[row] = (position.Value(day.Day.Price) - position.Value(day.Point.Prices)) / usual;
            }

            network.Learn(rows, Loss, new StepSettings(Rate, Decay * (1 + (ScarceDays / past.Count)), StepsAveraged));
        }

        void Loss(Span<float> outputs)
        {
            for (var row = 0; row < RowsPerStep; row++)
            {
                KnotOutputs.ToPinballSlopes(errors[row], outputs.Slice(row * Network.Outputs, Network.Outputs));
            }
        }
    }

    /// <summary>Mostly plain spreads; also the unequal weights of cash settlement, and single prices.</summary>
    private static Position DrawPosition(SeededRandom random, double[] forecast)
    {
        var hour = random.Below(Hours);
        var spread = Position.Between(hour, (hour + 1 + random.Below(Hours - 1)) % Hours, forecast);
        var loss = random.Uniform();
        return random.Uniform() switch
        {
            < 0.06 => Position.Price(hour),
            < 0.22 => spread with { DearWeight = 1 - (loss * loss) },
            < 0.26 => spread with { CheapWeight = 1 - (loss * loss) },
            _ => spread,
        };
    }
}
