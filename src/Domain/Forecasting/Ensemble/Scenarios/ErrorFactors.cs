using SpreadDesk.Domain.Forecasting.Ensemble.Curves;
using static SpreadDesk.Domain.Forecasting.Ensemble.Curves.ClockDay;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Scenarios;

/// <summary>
/// A past day's standardised error curve, split as z = level + smooth + rough, so that each part can be rescaled.
/// </summary>
/// <param name="Smooth">A moving average over five hours, less the level.</param>
/// <param name="Amplitude">How much further prices swung than that day's forecast.</param>
internal sealed record ErrorFactors(float Level, float Amplitude, float[] Smooth, float[] Rough)
{
    public static ErrorFactors Of(double[] standardErrors, double[] forecast)
    {
        var (z, level) = (standardErrors, standardErrors.Mean());
        var amplitude = RecentErrors.AmplitudeOf(z, forecast);
        var (smooth, rough) = (new float[Hours], new float[Hours]);
        for (var hour = 0; hour < Hours; hour++)
        {
            var near = AtOrEdge(z, hour - 1) + AtOrEdge(z, hour + 1);
            var average = ((3 * z[hour]) + (2 * near) + AtOrEdge(z, hour - 2) + AtOrEdge(z, hour + 2)) / 9;
            (smooth[hour], rough[hour]) = ((float)(average - level), (float)(z[hour] - average));
        }

        return new ErrorFactors((float)level, (float)amplitude, smooth, rough);
    }
}
