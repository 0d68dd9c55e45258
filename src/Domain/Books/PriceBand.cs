using NodaTime;
using SpreadDesk.Domain.Forecasting;

namespace SpreadDesk.Domain.Books;

/// <summary>The forecast of one slot's price per MWh: its mean and five quantiles.</summary>
internal sealed record PriceBand(
    OffsetDateTime Start,
    double Mean,
    double Q05,
    double Q25,
    double Q50,
    double Q75,
    double Q95
)
{
    private static readonly double[] Levels = [0.05, 0.25, 0.5, 0.75, 0.95];

    public static PriceBand[] Of(IDayForecast forecast) =>
        [
            .. forecast.Slots.Select(
                (slot, index) =>
                {
                    var (price, q) = (forecast.Price(index), new double[Levels.Length]);
                    price.Quantiles(Levels, q);
                    return new PriceBand(slot.Start, price.Mean, q[0], q[1], q[2], q[3], q[4]);
                }
            ),
        ];
}
