namespace SpreadDesk.Domain.Forecasting.Ensemble.Curves;

/// <summary>
/// What has lately been usual in a market. Every input is measured against it, so that neither the currency, the price level
/// nor the market's size shows, and a day of 2019 can teach about a day of 2022.
/// </summary>
internal sealed record Yardstick
{
    /// <summary>Prices are quoted in cents, so no scale is finer than half of one.</summary>
    public const double LeastScale = 0.005;

    private const double CentreRate = 0.15;
    private const double ScaleRate = 0.06;
    private const double PowerRate = 0.02;

    /// <summary>Gives a scale to a market whose days are flat but differ in level.</summary>
    private const double LevelMoveShare = 0.05;

    /// <summary>Squashing is close to linear up to this many price scales.</summary>
    private const double Linearity = 4;
    private const double MostSquashed = 3;
    private const double MostTame = 6;
    private const double MostPower = 5;

    public double PriceCentre { get; private init; }

    /// <summary>How far prices typically lie from the day's level.</summary>
    public double PriceScale => Math.Max(Swing, LeastScale + (0.002 * Math.Abs(PriceCentre)));

    public double ResidualCentre { get; private init; }

    public double LoadCentre { get; private init; }

    public double WindCentre { get; private init; }

    public FuelTrend Gas { get; private init; } = FuelTrend.Unknown;

    public FuelTrend Coal { get; private init; } = FuelTrend.Unknown;

    private double Swing { get; init; }

    private double PowerScale { get; init; }

    private int Days { get; init; }

    /// <summary>The yardstick for the day after.</summary>
    public Yardstick After(ClockDay day)
    {
        var trimmed = day.Price.Order().ToArray()[1..^1];
        var level = trimmed.Average();
        var residualCentre = Toward(ResidualCentre, day.Residual.Average(), PowerRate);
        var swing = trimmed.Average(price => Math.Abs(price - level)) + (Days == 0 ? 0 : LevelMoveShare * Math.Abs(level - PriceCentre));
        return new Yardstick
        {
            Days = Days + 1,
            PriceCentre = Toward(PriceCentre, level, CentreRate),
            Swing = Toward(Swing, swing, ScaleRate),
            ResidualCentre = residualCentre,
            PowerScale = Toward(PowerScale, 1.25 * day.Residual.Average(residual => Math.Abs(residual - residualCentre)), PowerRate),
            LoadCentre = Toward(LoadCentre, day.Load.Average(), PowerRate),
            WindCentre = Toward(WindCentre, day.Wind.Average(), PowerRate),
            Gas = Gas.After(day.Gas),
            Coal = Coal.After(day.Coal),
        };
    }

    /// <summary>A price in scales from the centre, with spikes pulled in by the inverse hyperbolic sine.</summary>
    public double Squash(double price) => Squash(price - PriceCentre, PriceScale);

    /// <summary>Cuts a spike down, so that it says "a dear hour" to the next days and no more.</summary>
    public double Tame(double price) => Math.Clamp(price, PriceCentre - (MostTame * PriceScale), PriceCentre + (MostTame * PriceScale));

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

    /// <summary>Megawatts in units of the residual load's usual variation, cut off where no history could speak for them.</summary>
    public double Power(double megawatts) => PowerScale > 1e-9 ? Math.Clamp(megawatts / PowerScale, -MostPower, MostPower) : 0;

    public double Residual(double megawatts) => Power(megawatts - ResidualCentre);

    /// <summary>A plain mean at first, and a running one once there are enough days.</summary>
    private double Toward(double usual, double value, double rate) => usual + (Math.Max(rate, 1.0 / (Days + 1)) * (value - usual));
}
