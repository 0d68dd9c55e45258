using SpreadDesk.Api.Documentation;
using SpreadDesk.Api.Http;
using SpreadDesk.Domain.Books;

namespace SpreadDesk.Api.Books;

internal sealed record PriceBandAnswer(
    [Doc("When the slot starts.", "2025-06-12T13:00:00+02:00")] DateTimeOffset Start,
    [Doc("The mean price per MWh.", -3.8)] double Mean,
    [Doc("The 5% quantile.", -31.0)] double Q05,
    [Doc("The 25% quantile.", -9.6)] double Q25,
    [Doc("The median.", -1.5)] double Q50,
    [Doc("The 75% quantile.", 4.9)] double Q75,
    [Doc("The 95% quantile.", 17.3)] double Q95,
    [Doc("The auction's price; null until the day's are in.", -4.12)] double? Realised
)
{
    public static PriceBandAnswer Of(PriceBand band, double? realised) =>
        new(
            band.Start.ToDateTimeOffset(),
            band.Mean.Tidy(),
            band.Q05.Tidy(),
            band.Q25.Tidy(),
            band.Q50.Tidy(),
            band.Q75.Tidy(),
            band.Q95.Tidy(),
            realised.Tidy()
        );
}
