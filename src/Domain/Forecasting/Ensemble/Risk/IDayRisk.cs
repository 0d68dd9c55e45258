namespace SpreadDesk.Domain.Forecasting.Ensemble.Risk;

/// <summary>
/// A day's expected prices, and the calibrated error about them of any trade. Slots are numbered on a 24-hour clock.
/// </summary>
internal interface IDayRisk
{
    double[] Means { get; }

    /// <summary>The error of sellWeight·(price at sell) − buyWeight·(price at buy), with a mean of zero.</summary>
    Knots Error(int buy, int sell, double buyWeight, double sellWeight);
}
