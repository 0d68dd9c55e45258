using SpreadDesk.Domain.Forecasting.Ensemble.Curves;
using SpreadDesk.Domain.Forecasting.Ensemble.Risk;

namespace SpreadDesk.Domain.Forecasting.Ensemble;

/// <summary>
/// A day's features and out-of-sample point forecast. Once the day has prices, it is one training example.
/// </summary>
internal sealed record HourlyForecast(
    ClockDay Day,
    MarketScaling Scaling,
    HourFeatures Hours,
    PointForecast Point,
    TradeFeatures Trades
)
{
    public double Error(int hour) => Day.Price[hour] - Point.Prices[hour];
}

/// <summary>The outputs of the fitted models, rounded to the single precision at which they are stored.</summary>
/// <param name="Members">The linear members' transformed curves.</param>
/// <param name="Prices">The mean of the networks' curves.</param>
/// <param name="Disagreement">How far those curves lie from their mean, on average.</param>
internal sealed record PointForecast(double[][] Members, double[] Prices, double[] Disagreement)
{
    public static double[] Rounded(double[] curve) => Array.ConvertAll(curve, value => (double)(float)value);

    public static PointForecast Read(BinaryReader reader)
    {
        var curves = Enumerable
            .Range(0, reader.ReadByte())
            .Select(_ => ClockDay.ByHour(_ => reader.ReadSingle()))
            .ToArray();
        return new PointForecast(curves[..^2], curves[^2], curves[^1]);
    }

    public void Write(BinaryWriter writer)
    {
        double[][] curves = [.. Members, Prices, Disagreement];
        writer.Write((byte)curves.Length);
        foreach (var value in curves.SelectMany(curve => curve))
        {
            writer.Write((float)value);
        }
    }
}
