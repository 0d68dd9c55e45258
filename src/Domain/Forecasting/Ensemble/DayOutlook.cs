using SpreadDesk.Domain.Forecasting.Ensemble.Curves;
using SpreadDesk.Domain.Forecasting.Ensemble.Risk;

namespace SpreadDesk.Domain.Forecasting.Ensemble;

/// <summary>
/// A day as the model saw it before its auction. Once the day has prices, this is what the networks learn from.
/// </summary>
internal sealed record DayOutlook(
    ClockDay Day,
    Yardstick Yardstick,
    HourFeatures Hours,
    PointForecast Point,
    TradeFeatures Trades
)
{
    public double Error(int hour) => Day.Price[hour] - Point.Prices[hour];
}

/// <summary>
/// The part of an outlook that needs the fitted members, rounded to the single precision at which it is stored.
/// </summary>
/// <param name="Members">The linear members' squashed curves.</param>
/// <param name="Prices">The mean of the networks' curves.</param>
/// <param name="Doubt">How far those curves lie from their mean, on average.</param>
internal sealed record PointForecast(double[][] Members, double[] Prices, double[] Doubt)
{
    public static double[] Rounded(double[] curve) => Array.ConvertAll(curve, value => (double)(float)value);

    public static PointForecast Read(BinaryReader reader)
    {
        var curves = Enumerable
            .Range(0, reader.ReadByte())
            .Select(_ => ClockDay.Curve(_ => reader.ReadSingle()))
            .ToArray();
        return new PointForecast(curves[..^2], curves[^2], curves[^1]);
    }

    public void Write(BinaryWriter writer)
    {
        double[][] curves = [.. Members, Prices, Doubt];
        writer.Write((byte)curves.Length);
        foreach (var value in curves.SelectMany(curve => curve))
        {
            writer.Write((float)value);
        }
    }
}
