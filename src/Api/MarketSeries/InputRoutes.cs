using Microsoft.AspNetCore.Http.HttpResults;
using NodaTime;
using SpreadDesk.Api.Documentation;
using SpreadDesk.Api.Http;
using SpreadDesk.Api.Markets;
using SpreadDesk.Domain.Checks;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure.Storage;

namespace SpreadDesk.Api.MarketSeries;

internal sealed record InputsAnswer(
    [Doc(Examples.MarketDoc, Examples.Market)] string Market,
    [Doc(Examples.SyntheticDoc, false)] bool Synthetic,
    [Doc(Examples.DateDoc, Examples.Date)] DateOnly Date,
    [Doc("When each slot starts.", new[] { "2025-06-12T00:00:00+02:00" })] IReadOnlyList<DateTimeOffset> Starts,
    [Doc("The price, and each other series that the market has.")] IReadOnlyList<InputCurve> Inputs
);

internal sealed record InputCurve(
    [Doc("The series.", "wind")] string Name,
    [Doc("Its unit; null for fuels and custom series, which have the user's own.", "MW")] string? Unit,
    [Doc(DayInput.StatusDoc, "complete")] string Status,
    [Doc("The day's value in each slot, short gaps bridged; null where it is missing.", new[] { 9800, 9500 })]
        IReadOnlyList<double?> Values,
    [Doc("The day before, at the same clock times.", new[] { 7300, 7100 })] IReadOnlyList<double?> Yesterday,
    [Doc("The 10% quantile at that clock time, over the 28 days before.", new[] { 3100, 3000 })]
        IReadOnlyList<double?> UsualLow,
    [Doc("Their median.", new[] { 8600, 8400 })] IReadOnlyList<double?> Usual,
    [Doc("Their 90% quantile.", new[] { 21400, 21000 })] IReadOnlyList<double?> UsualHigh,
    [Doc("The write that its newest value came with; null when missing.", 42)] long? Version,
    [Doc("The way that write came in.", "forecasts")] string? Source,
    [Doc("The name of the key that made it.", "morning-run")] string? WrittenBy,
    [Doc("When its newest value became known.", Examples.Instant)] DateTimeOffset? KnownAt,
    [Doc("How long ago that was.", 5400)] long? AgeSeconds,
    [Doc("What looks wrong in it. The price has the checks of the day before too, which a bid rests on.")]
        IReadOnlyList<CheckAnswer> Checks
);

internal static class InputRoutes
{
    public static void MapInputs(this RouteGroupBuilder day) =>
        day.MapGet("/inputs", GetAsync)
            .Documented(
                "getInputs",
                "See whether a day's inputs look right",
                "Each series beside the day before and its usual range, with its source, age and checks."
            );

    private static async Task<Ok<InputsAnswer>> GetAsync(
        [AsParameters] DayCall call,
        [Doc("hour, the default, or quarter-hour.", "hour")] string? resolution,
        SeriesStore store,
        IClock clock,
        CancellationToken cancellation
    )
    {
        var step = Input.Choice(
            "resolution",
            resolution ?? "hour",
            ("hour", Resolution.Hour),
            ("quarter-hour", Resolution.QuarterHour)
        );
        var data = await call.DataAsync();
        var (market, day) = (data.Market, data.Day(call.DayOf(data.Market).Date));
        var checks = InputChecks.OfDay(data, day.Date).ToLookup(check => check.Series.Whole());
        var writes = await store.WritesAsync(market, [.. day.Present.Select(one => day[one].Version)], cancellation);
        var inputs = DayInput
            .SeriesOf(data)
            .Select(series =>
            {
                var (curve, usual) = (day[series], UsualDay.Of(data, series, day.Date, step));
                var write = writes.GetValueOrDefault(curve.Version);
                return new InputCurve(
                    series.Name(),
                    series == Series.Price ? $"{market.Currency}/MWh" : series.Kind.Unit,
                    DayInput.StatusOf(curve),
                    OrNulls(curve.At(step).ToArray()),
                    OrNulls(usual.Yesterday),
                    OrNulls(usual.Low),
                    OrNulls(usual.Median),
                    OrNulls(usual.High),
                    write?.Version,
                    write?.Source,
                    write?.Author,
                    curve.KnownAt?.In(market.TimeZone),
                    (long?)(clock.GetCurrentInstant() - curve.KnownAt)?.TotalSeconds,
                    CheckAnswer.Of(checks[series])
                );
            });
        return TypedResults.Ok(
            new InputsAnswer(
                market.Id,
                market.IsSynthetic,
                day.Date.ToDateOnly(),
                [.. day.Day.Slots(step).Select(slot => slot.Start.ToDateTimeOffset())],
                [.. inputs]
            )
        );
    }

    private static double?[] OrNulls(double[] values) =>
        Array.ConvertAll(values, value => double.IsNaN(value) ? (double?)null : value.Tidy());
}
