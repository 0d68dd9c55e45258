namespace SpreadDesk.Domain.Forecasting.Ensemble.Curves;

/// <summary>A regression that forecasts the price curve, and is brought up to date a day at a time.</summary>
internal interface ILinearMember
{
    /// <summary>All that it has learnt.</summary>
    Array State { get; }

    /// <summary>The day's prices, squashed by its yardstick.</summary>
    double[] Predict(DaySetting setting);

    void Learn(DaySetting setting);
}
