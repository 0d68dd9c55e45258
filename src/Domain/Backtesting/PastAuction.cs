using SpreadDesk.Domain.Forecasting;

namespace SpreadDesk.Domain.Backtesting;

/// <summary>One day's products at one resolution: what was known, what was forecast and what came.</summary>
internal sealed record PastAuction(ForecastInputs Inputs, IDayForecast Forecast, double[] Prices)
{
    private const int NaiveDays = 28;

    /// <summary>
    /// The mean price at each clock time on the last days that have prices; flat, so that nothing is traded, when none
    /// has.
    /// </summary>
    public double[] NaiveCurve()
    {
        var curves = Inputs
            .Past(NaiveDays)
            .Where(day => day.Price.IsComplete)
            .Select(day => day.Day.ToClock(day.Price.At(Inputs.Resolution), Inputs.Resolution))
            .ToArray();
        return
        [
            .. Inputs.Slots.Select(slot => curves.Select(curve => curve[slot.ClockIndex]).DefaultIfEmpty().Average()),
        ];
    }
}
