namespace SpreadDesk.Domain.Forecasting.Ensemble.Curves;

/// <summary>
/// What has lately been usual in a market. Every input is measured against it, so that neither the currency, the price
/// level nor the market's size shows, and a day of 2019 can teach about a day of 2022.
/// </summary>
internal sealed record Yardstick
{
    /// <summary>Prices are quoted in cents, so no scale is finer than half of one.</summary>
    public const double LeastScale = 0.005;

    private const double CentreRate = 0.15;
    private const double ScaleRate = 0.06;
    private const double PowerRate = 0.02;

    /// <summary>Gives a scale to a market, such as one run on hydro, whose days are flat but differ in level.</summary>
    private const double LevelMoveShare = 0.4;

    /// <summary>Squashing is close to linear up to this many price scales.</summary>
    private const double Linearity = 4;
    private const double MostSquashed = 3;

    /// <summary>
    /// In price scales: how far a tamed day's level may lie from the centre, and a tamed price from that level.
    /// </summary>
    private const double MostTame = 6;
    private const double MostPower = 5;

    public double PriceCentre { get; private init; }

    /// <summary>How far prices typically lie from the day's level.</summary>
    public double PriceScale =>
        Math.Max(Math.Max(Swing, LevelMoveShare * LevelMove), LeastScale + (0.002 * Math.Abs(PriceCentre)));

    public double ResidualCentre { get; private init; }

    public double LoadCentre { get; private init; }

    public double WindCentre { get; private init; }

    public FuelTrend Gas { get; private init; } = FuelTrend.Unknown;

    public FuelTrend Coal { get; private init; } = FuelTrend.Unknown;

    private double Swing { get; init; }

    private double LevelMove { get; init; }

    private (double Last, double Before) Levels { get; init; }

    private double PowerScale { get; init; }

    private int Days { get; init; }

    /// <summary>
    /// The yardstick for the day after. One freak day moves it little, while a new level is followed once it has held
    /// for two.
    /// </summary>
    public Yardstick After(ClockDay day)
    {
        var reach = Days == 0 ? double.PositiveInfinity : MostTame * PriceScale;
        var (last, before) = Days == 0 ? (day.Level, day.Level) : Levels;
        var (move, held) = (
            Within(day.Level - PriceCentre, 0, reach),
            Math.Clamp(day.Level, Math.Min(last, before), Math.Max(last, before))
        );
        var residualCentre = Toward(ResidualCentre, day.Residual.Average(), PowerRate);
        return new Yardstick
        {
            Days = Days + 1,
            Levels = (day.Level, last),
            PriceCentre = Within(Toward(PriceCentre, PriceCentre + move, CentreRate), held, reach / 2),
            LevelMove = Days == 0 ? 0 : Toward(LevelMove, Math.Abs(move), ScaleRate),
            Swing = Toward(Swing, Math.Min(day.Swing, reach), ScaleRate),
            ResidualCentre = residualCentre,
            PowerScale = Toward(
                PowerScale,
                1.25 * day.Residual.Average(residual => Math.Abs(residual - residualCentre)),
                PowerRate
            ),
            LoadCentre = Toward(LoadCentre, day.Load.Average(), PowerRate),
            WindCentre = Toward(WindCentre, day.Wind.Average(), PowerRate),
            Gas = Gas.After(day.Gas),
            Coal = Coal.After(day.Coal),
        };
    }

    /// <summary>A price in scales from the centre, with spikes pulled in by the inverse hyperbolic sine.</summary>
    public double Squash(double price) => Squash(price - PriceCentre, PriceScale);

    /// <summary>
    /// Cuts a spike down, so that it says "a dear hour" to the next days and no more. A day whose whole level is out of
    /// reach keeps its shape, and is drawn back to the centre the more the further out it lies.
    /// </summary>
    public double Tame(ClockDay day, int hour)
    {
        var (reach, move) = (MostTame * PriceScale, day.Level - PriceCentre);
        var kept = Within(move, 0, Math.Max((2 * reach) - Math.Abs(move), 0));
        return PriceCentre + kept + Within(day.Price[hour] - day.Level, 0, reach);
    }

    public static double Squash(double amount, double scale)
    {
        var size = Math.Abs(amount) / (scale * Linearity);
        return Math.CopySign(Linearity * Math.Min(Math.Log(size + Math.Sqrt((size * size) + 1)), MostSquashed), amount);
    }

    /// <summary>Undoes <see cref="Squash(double)"/>, and gives the slope there in scales.</summary>
    public (double Price, double Slope) Unsquash(double squashed)
    {
        var growth = Math.Exp(Math.Clamp(squashed / Linearity, -MostSquashed, MostSquashed));
        return (PriceCentre + (PriceScale * Linearity * (growth - (1 / growth)) / 2), (growth + (1 / growth)) / 2);
    }

    /// <summary>
    /// Megawatts in units of the residual load's usual variation, cut off where no history could speak for them.
    /// </summary>
    public double Power(double megawatts) =>
        PowerScale > 1e-9 ? Math.Clamp(megawatts / PowerScale, -MostPower, MostPower) : 0;

    public double Residual(double megawatts) => Power(megawatts - ResidualCentre);

    private static double Within(double value, double centre, double reach) =>
        Math.Clamp(value, centre - reach, centre + reach);

    /// <summary>A plain mean at first, and a running one once there are enough days.</summary>
    private double Toward(double usual, double value, double rate) =>
        usual + (Math.Max(rate, 1.0 / (Days + 1)) * (value - usual));
}
