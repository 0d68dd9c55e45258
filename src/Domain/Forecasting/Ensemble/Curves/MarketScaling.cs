using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Curves;

/// <summary>
/// Running centres and scales of a market's prices and loads. Every input is standardised by them, so that one set of
/// constants serves any currency, price level and size of market.
/// </summary>
internal sealed record MarketScaling
{
    /// <summary>Prices are quoted in cents, so no scale is finer than half of one.</summary>
    public const double MinScale = 0.005;

    private const double CentreRate = 0.15;
    private const double ScaleRate = 0.06;
    private const double PowerRate = 0.02;

    /// <summary>Gives a scale to a market, such as one run on hydro, whose days are flat but differ in level.</summary>
    private const double LevelMoveShare = 0.4;

    /// <summary>The transform w·asinh(x / w) is close to linear up to this w, in price scales.</summary>
    private const double AsinhWidth = 4;
    private const double MaxAsinh = 3;

    /// <summary>
    /// In price scales: how far a winsorised level may lie from the centre, and a price from that level.
    /// </summary>
    private const double WinsorLimit = 6;
    private const double MaxPower = 5;

    public double PriceCentre { get; private init; }

    /// <summary>How far prices typically lie from the day's level.</summary>
    public double PriceScale { get; private init; } = MinScale;

    public double ResidualCentre { get; private init; }

    public double LoadCentre { get; private init; }

    public double WindCentre { get; private init; }

    public FuelTrend Gas { get; private init; } = FuelTrend.Unknown;

    public FuelTrend Coal { get; private init; } = FuelTrend.Unknown;

    private double Dispersion { get; init; }

    private double LevelMove { get; init; }

    private (double Last, double Before) Levels { get; init; }

    private double PowerScale { get; init; }

    private int Days { get; init; }

    /// <summary>
    /// The scaling for the next day. One outlier moves it little; a new level is followed once it has held for two
    /// days.
    /// </summary>
    public MarketScaling After(ClockDay day)
    {
        var reach = Days == 0 ? double.PositiveInfinity : WinsorLimit * PriceScale;
        var (last, before) = Days == 0 ? (day.Level, day.Level) : Levels;
        var (move, held) = (
            ClampAround(day.Level - PriceCentre, 0, reach),
            Math.Clamp(day.Level, Math.Min(last, before), Math.Max(last, before))
        );
        var residualCentre = RunningMean(ResidualCentre, day.Residual.Mean(), PowerRate);
        var next = new MarketScaling
        {
            Days = Days + 1,
            Levels = (day.Level, last),
            PriceCentre = ClampAround(RunningMean(PriceCentre, PriceCentre + move, CentreRate), held, reach / 2),
            LevelMove = Days == 0 ? 0 : RunningMean(LevelMove, Math.Abs(move), ScaleRate),
            Dispersion = RunningMean(Dispersion, Math.Min(day.Dispersion, reach), ScaleRate),
            ResidualCentre = residualCentre,
            PowerScale = RunningMean(PowerScale, 1.25 * day.Residual.MeanDistance(residualCentre), PowerRate),
            LoadCentre = RunningMean(LoadCentre, day.Load.Mean(), PowerRate),
            WindCentre = RunningMean(WindCentre, day.Wind.Mean(), PowerRate),
            Gas = Gas.After(day.Gas),
            Coal = Coal.After(day.Coal),
        };
        var least = MinScale + (0.002 * Math.Abs(next.PriceCentre));
        return next with { PriceScale = Math.Max(Math.Max(next.Dispersion, LevelMoveShare * next.LevelMove), least) };
    }

    /// <summary>The variance-stabilising transform w·asinh((price − centre) / (w·scale)).</summary>
    public double ToAsinh(double price) => ToAsinh(price - PriceCentre, PriceScale);

    /// <summary>
    /// Writes a past day's prices, clipped for use as inputs. A day whose level is beyond the limit keeps its shape,
    /// and its level shrinks linearly to the centre at twice the limit.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Winsorise(ClockDay day, Span<double> prices)
    {
        var (reach, move) = (WinsorLimit * PriceScale, day.Level - PriceCentre);
        var level = PriceCentre + ClampAround(move, 0, Math.Max((2 * reach) - Math.Abs(move), 0));
        for (var hour = 0; hour < day.Price.Length; hour++)
        {
            prices[hour] = level + double.ClampNative(day.Price[hour] - day.Level, -reach, reach);
        }
    }

    public static double ToAsinh(double amount, double scale)
    {
        var size = Math.Abs(amount) / (scale * AsinhWidth);
        return Math.CopySign(AsinhWidth * Math.Min(Math.Log(size + Math.Sqrt((size * size) + 1)), MaxAsinh), amount);
    }

    /// <summary>Undoes <see cref="ToAsinh(double)"/>, and gives the slope there in scales.</summary>
    public (double Price, double Slope) FromAsinh(double transformed)
    {
        var growth = Math.Exp(Math.Clamp(transformed / AsinhWidth, -MaxAsinh, MaxAsinh));
        return (PriceCentre + (PriceScale * AsinhWidth * (growth - (1 / growth)) / 2), (growth + (1 / growth)) / 2);
    }

    /// <summary>The same for eight values, in price scales from the centre.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (Vector256<float> Scales, Vector256<float> Slope) FromAsinh(Vector256<float> transformed)
    {
        var limit = Vector256.Create((float)MaxAsinh);
        var growth = Vector256.Exp(Vector256.ClampNative(transformed * (float)(1 / AsinhWidth), -limit, limit));
        var decay = Vector256<float>.One / growth;
        return ((growth - decay) * (float)(AsinhWidth / 2), (growth + decay) * 0.5f);
    }

    /// <summary>Megawatts in units of the residual load's running deviation, clipped at ±5.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Power(double megawatts) =>
        PowerScale > 1e-9 ? double.ClampNative(megawatts / PowerScale, -MaxPower, MaxPower) : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Residual(double megawatts) => Power(megawatts - ResidualCentre);

    private static double ClampAround(double value, double centre, double reach) =>
        Math.Clamp(value, centre - reach, centre + reach);

    /// <summary>A plain mean at first, and a running one once there are enough days.</summary>
    private double RunningMean(double usual, double value, double rate) =>
        usual + (Math.Max(rate, 1.0 / (Days + 1)) * (value - usual));
}
