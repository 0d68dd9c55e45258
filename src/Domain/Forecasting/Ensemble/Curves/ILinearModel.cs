namespace SpreadDesk.Domain.Forecasting.Ensemble.Curves;

/// <summary>
/// A regression that forecasts the price curve, fitted once with a long memory and once with a short one.
/// </summary>
internal interface ILinearModel
{
    /// <summary>All that they have learnt.</summary>
    IEnumerable<Array> State { get; }

    /// <summary>Each fit's curve, in the day's asinh units.</summary>
    double[][] Predict(DayContext context);

    void Learn(DayContext context);
}
