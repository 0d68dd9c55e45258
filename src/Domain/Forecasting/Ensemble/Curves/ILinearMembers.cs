namespace SpreadDesk.Domain.Forecasting.Ensemble.Curves;

/// <summary>
/// A regression that forecasts the price curve, fitted once with a long memory and once with a short one.
/// </summary>
internal interface ILinearMembers
{
    /// <summary>All that they have learnt.</summary>
    IEnumerable<Array> State { get; }

    /// <summary>Each fit's curve, squashed by the day's yardstick.</summary>
    double[][] Predict(DaySetting setting);

    void Learn(DaySetting setting);
}
