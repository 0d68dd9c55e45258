using NodaTime;
using SpreadDesk.Api.Documentation;
using SpreadDesk.Api.Http;
using SpreadDesk.Api.MarketSeries;
using SpreadDesk.Api.Models;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Forecasting;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Api.Scenarios;

internal sealed record ScenariosAnswer(
    [Doc(Examples.MarketDoc, Examples.Market)] string Market,
    [Doc(Examples.SyntheticDoc, false)] bool Synthetic,
    [Doc(Examples.DateDoc, Examples.Date)] DateOnly Date,
    [Doc("The currency of every price.", "EUR")] string Currency,
    [Doc("What the forecast was made from.")] ModelAnswer Model,
    [Doc("When each slot starts.", new[] { "2025-06-12T00:00:00+02:00" })] IReadOnlyList<DateTimeOffset> Starts,
    [Doc("Equally likely curves, each with a price per MWh for every slot.", ExampleJson = "[[81.2,79.4]]")]
        IReadOnlyList<double[]> Scenarios,
    [Doc("What looks wrong in the inputs that they rest on, with the stops first.")] IReadOnlyList<CheckAnswer> Checks,
    [Doc(Examples.WarningsDoc, new[] { "There is no gas price for 2025-06-12, so the last one before it is used." })]
        IReadOnlyList<string> Warnings
)
{
    public static ScenariosAnswer Of(MarketData data, LocalDate date, ModelRequest model, IDayForecast forecast)
    {
        var curves = forecast.Scenarios ?? throw new InvalidOperationException("The default model gave no curves.");
        var (market, checks) = (data.Market, ForecastChecks.Of(forecast.Summary, data, date));
        return new ScenariosAnswer(
            market.Id,
            market.IsSynthetic,
            date.ToDateOnly(),
            market.Currency,
            ModelAnswer.Of(forecast.Summary, model),
            [.. forecast.Slots.Select(slot => slot.Start.ToDateTimeOffset())],
            [.. Enumerable.Range(0, curves.Count).Select(curves.Curve)],
            CheckAnswer.Of(checks),
            market.Label([.. checks.Warnings(), .. forecast.Warnings])
        );
    }

    public Csv Sheet() =>
        new(
            $"{Market}-{LocalDate.FromDateOnly(Date).Iso()}-scenarios.csv",
            string.Join(',', Scenarios.Select((_, index) => $"scenario{index + 1}").Prepend("start")),
            Starts.Select(object?[] (start, slot) => [start, .. Scenarios.Select(curve => curve[slot])])
        )
        {
            Warnings = Warnings,
        };
}
