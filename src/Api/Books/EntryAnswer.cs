using System.Text.Json.Serialization;
using SpreadDesk.Api.Documentation;
using SpreadDesk.Api.Http;
using SpreadDesk.Api.MarketSeries;
using SpreadDesk.Api.Models;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Books;
using SpreadDesk.Domain.Forecasting;

namespace SpreadDesk.Api.Books;

/// <summary>The fields that schedules and bids share.</summary>
internal abstract class EntryAnswer<TPosition>(CurrentEntry<TPosition> current, ModelRequest? model)
    where TPosition : Position
{
    private const int First = -1;
    private const int Last = 1;

    private readonly Provenance made = current.Entry.Provenance;

    [Doc("Its id; null for a dry run.", Examples.Id), JsonPropertyOrder(First)]
    public Guid? Id => current.Entry.Id;

    [Doc(Examples.MarketDoc, Examples.Market), JsonPropertyOrder(First)]
    public string Market => made.Market;

    [Doc(Examples.SyntheticDoc, false), JsonPropertyOrder(First)]
    public bool Synthetic => current.Market.IsSynthetic;

    [Doc(Examples.DateDoc, Examples.Date), JsonPropertyOrder(First)]
    public DateOnly Date => current.Entry.Position.Day.Date.ToDateOnly();

    [Doc("The currency of every price and payoff.", "EUR"), JsonPropertyOrder(First)]
    public string Currency => made.Currency;

    [Doc("The book that it belongs to.", EntryRequest.MainBook), JsonPropertyOrder(First)]
    public string Book => made.Book;

    [Doc("When it was made.", Examples.Instant), JsonPropertyOrder(First)]
    public DateTimeOffset CreatedAt => made.CreatedAt.ToDateTimeOffset();

    [Doc("The name of the key that asked for it.", "morning-run"), JsonPropertyOrder(First)]
    public string CreatedBy => made.CreatedBy;

    [Doc("True when it was made too late to bid. It then stays out of the track record.", false)]
    [JsonPropertyOrder(First)]
    public bool AfterGateClosure => made.AfterGateClosure;

    [Doc("True once any of the data that it was made from has been revised.", false), JsonPropertyOrder(First)]
    public bool Stale => current.Revised.Count > 0;

    [Doc("What has been revised; empty unless it is stale."), JsonPropertyOrder(First)]
    public IReadOnlyList<RevisedAnswer> Revised => [.. current.Revised.Select(RevisedAnswer.Of)];

    [Doc("The stored data that it was made from; empty for the model given."), JsonPropertyOrder(First)]
    public IReadOnlyList<DataVersionAnswer> DataVersions =>
        [
            .. made.Inputs.Select(input => new DataVersionAnswer(
                input.Market,
                input.Version,
                [.. input.PastOnly, .. input.Drivers]
            )),
        ];

    [Doc("What the forecast was made from."), JsonPropertyOrder(First)]
    public ModelAnswer Model => ModelAnswer.Of(made.Model, model ?? new());

    [Doc("What looked wrong in the inputs that it rests on. Any stop was accepted."), JsonPropertyOrder(Last)]
    public IReadOnlyList<CheckAnswer> Checks => CheckAnswer.Of(made.Checks);

    [Doc("How far your own view moved each slot's prices; null without a view.", new[] { 0.0, 25.0 })]
    [JsonPropertyOrder(Last)]
    public IReadOnlyList<double>? ViewChanges => made.ViewChanges;

    [Doc("With startFromBook: the earlier entry whose end charge it started at."), JsonPropertyOrder(Last)]
    public CarriedChargeAnswer? StartedFrom =>
        made.Carried is { ChargeMwh: { } chargeMwh } carried
            ? new(carried.From, carried.Date.ToDateOnly(), chargeMwh.Tidy())
            : null;

    [Doc("With battery.cyclesPerYear: where the year's cycles stood before this day."), JsonPropertyOrder(Last)]
    public CycleBudgetAnswer? CycleBudget => made.CycleBudget is { } budget ? CycleBudgetAnswer.Of(budget) : null;

    [Doc("The price forecast for every slot, with its bands."), JsonPropertyOrder(Last)]
    public IReadOnlyList<PriceBandAnswer> PriceCurve { get; } =
    [.. current.Entry.Provenance.PriceBands.Select((band, slot) => PriceBandAnswer.Of(band, current.Prices?[slot]))];

    [Doc(Examples.WarningsDoc, new[] { "There is no gas price for 2025-06-12, so the last one before it is used." })]
    [JsonPropertyOrder(Last)]
    public IReadOnlyList<string> Warnings =>
        current.Market.Label([.. WarningsSinceMade(), .. made.Checks.Warnings(), .. made.Warnings]);

    /// <summary>The end of a slot, which has the next one's offset when the clocks change between them.</summary>
    public DateTimeOffset EndOf(DateTimeOffset start)
    {
        var day = current.Entry.Position.Day;
        return made.PriceBands.ElementAtOrDefault(day.SlotAt(start) + 1)?.Start.ToDateTimeOffset()
            ?? start.AddMinutes((int)day.Resolution);
    }

    /// <summary>
    /// Named as in <c>DE-LU-2025-06-12-bid.csv</c>, and a dry run's so that it cannot be taken for a stored one's.
    /// </summary>
    public Csv Sheet(string noun, string header, IEnumerable<object?[]> rows) =>
        new(
            $"{Market}-{current.Entry.Position.Day.Date.Iso()}-{noun}{(Id is null ? "-preview" : "")}.csv",
            header,
            rows
        )
        {
            Warnings = Warnings,
            HasWarningsColumn =
                Stale
                || made.Checks.Count > 0
                || made.Model.Inputs.Any(input => input.Status is InputStatus.Estimated or InputStatus.Suspect),
        };

    protected virtual IEnumerable<string> WarningsSinceMade()
    {
        if (Stale)
        {
            var revised = current.Revised.Select(input => $"{input.Series} in {input.Market}");
            yield return $"This is stale: {Wording.List(revised)} changed after it was made.";
        }
    }
}
