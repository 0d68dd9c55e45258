using System.Numerics.Tensors;
using MathNet.Numerics.Statistics;
using SpreadDesk.Domain.Distributions;
using SpreadDesk.Domain.Fitting;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Forecasting.Paper;

/// <summary>
/// One clock hour's price by least squares. The paper has no price level, but cash settlement pays for the energy lost
/// at it.
/// </summary>
internal sealed class PriceRegression
{
    private readonly int hour;
    private readonly (double Low, double High) caps;
    private readonly Scaling scaling;
    private readonly RangeSeen range;
    private readonly double[] coefficients;

    private PriceRegression(ClockHistory history, int hour, (double Low, double High) caps)
    {
        (this.hour, this.caps) = (hour, caps);
        var design = DesignOf(history);
        scaling = Scaling.Of(design);
        scaling.Apply(design);
        range = RangeSeen.Of(design);
        (coefficients, var residuals) = LeastSquares.Fit(design, [.. Enumerable.Range(0, design.ColumnCount)]);
        var recent = residuals[^Math.Min(residuals.Length, Copula.MostDays)..];
        var bias = recent.Average();
        RecentErrors = Array.ConvertAll(recent, error => (error - bias) * scaling.ResponseUnit);
    }

    /// <summary>Of the last days, centred on zero.</summary>
    public double[] RecentErrors { get; }

    /// <summary>
    /// One spike would own a least-squares fit, so prices are capped at three times the span of their middle 99%.
    /// </summary>
    public static PriceRegression[] ForEachHour(ClockHistory history)
    {
        double[] prices = [.. history.Of(Series.Price).SelectMany(hour => hour)];
        var (low, high) = (
            ArrayStatistics.QuantileInplace(prices, 0.005),
            ArrayStatistics.QuantileInplace(prices, 0.995)
        );
        var caps = (low - (high - low), high + (high - low));
        return [.. Enumerable.Range(0, ClockHistory.Hours).Select(hour => new PriceRegression(history, hour, caps))];
    }

    public SampleDistribution Forecast(ClockHistory today)
    {
        var design = DesignOf(today);
        scaling.Apply(design);
        var mean =
            scaling.Centres[0]
            + (scaling.ResponseUnit * TensorPrimitives.Dot<double>(coefficients, range.WithinReach(design.Row(0))));
        return new SampleDistribution(Array.ConvertAll(RecentErrors, error => mean + error));
    }

    /// <summary>
    /// The day before's price in this hour, in its last hour and overall; the calendar; and the hour's own drivers.
    /// </summary>
    private Design DesignOf(ClockHistory history)
    {
        var laggedMean = ClockHistory.DailyMeans(history.LaggedPrices);
        double[][] columns =
        [
            Capped(history.LaggedPrices[hour]),
            Capped(history.LaggedPrices[^1]),
            Capped(laggedMean),
            history.OffDay,
            history.AfterOffDay,
            .. history.Drivers.Select(driver => history.Of(driver)[hour]),
        ];
        var design = new Design(history.Rows, columns.Length);
        Capped(history.Of(Series.Price)[hour]).CopyTo(design.Response);
        for (var driver = 0; driver < columns.Length; driver++)
        {
            columns[driver].CopyTo(design.Column(driver + 1));
        }

        return design;
    }

    private double[] Capped(double[] prices) =>
        Array.ConvertAll(prices, price => Math.Clamp(price, caps.Low, caps.High));
}
