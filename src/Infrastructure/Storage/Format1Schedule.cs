using System.Text.Json.Nodes;
using NodaTime;
using SpreadDesk.Domain.Books;
using SpreadDesk.Domain.Forecasting;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Domain.Scheduling;

namespace SpreadDesk.Infrastructure.Storage;

/// <summary>Reads a schedule of format 1, whose document is the HTTP answer of release 0.1.0.</summary>
internal sealed class Format1Schedule(string position, string document)
{
    private readonly Promised promised = StoredJson.Read<Promised>(position);
    private readonly Answer answer = StoredJson.Read<Answer>(document);

    /// <summary>A synthetic market's label led the stored warnings, and is now added on reading.</summary>
    private string[] Warnings => answer.Synthetic ? answer.Warnings[1..] : answer.Warnings;

    public SchedulePosition ToPosition()
    {
        var day = new TradedDay(promised.Date, promised.Start, promised.Hours, promised.Resolution);
        return new SchedulePosition(
            day,
            new Schedule
            {
                Trades = promised.Trades,
                Unpaired = promised.Remainder,
                RemainderMwh = promised.Remainder.Sum(purchase => purchase.EnergyMwh),
                Slots = answer.Slots,
                Terms = promised.Terms,
                TailProbability = promised.TailProbability,
                Risk = promised.Risk,
                RiskMethod = answer.Risk.Method,
                Rejected = [.. answer.Rejected.Select(refused => refused.On(day))],
                NoTradeReason = answer.NoTradeReason,
                IsProvenOptimal = answer.ProvenOptimal,
                Warnings = Warnings,
            }
        )
        {
            HasCosts = false,
        };
    }

    /// <param name="version">The market's newest write when the schedule was made, which it did not record.</param>
    public BookEntry<SchedulePosition> ToEntry(long version, bool withScenarios)
    {
        var request = answer.Request.DeepClone();
        var scenarios = request["model"]?["scenarios"]?.ToJsonString();
        request["model"]?.AsObject().Remove("scenarios");
        var used = answer.Model;
        var window = used is { WindowFrom: { } from, WindowTo: { } to } ? new DateInterval(from, to) : null;
        var model = new ModelSummary(used.Name, window, used.DaysUsed, used.Drivers, used.FitId, used.Fallbacks);
        return new BookEntry<SchedulePosition>(
            answer.Id,
            ToPosition(),
            new Provenance(
                answer.Market,
                answer.Currency,
                answer.Book,
                OffsetDateTime.FromDateTimeOffset(answer.CreatedAt),
                answer.CreatedBy,
                answer.AfterGateClosure,
                model,
                InputVersion.Of(
                    answer.Market,
                    version,
                    calendar: null,
                    window,
                    promised.Date,
                    ["price", .. used.Drivers],
                    estimated: []
                ),
                answer.PriceCurve,
                Warnings
            ),
            new RequestText(request.ToJsonString(), withScenarios ? scenarios : null)
        );
    }

    private sealed record Promised(
        LocalDate Date,
        Instant Start,
        int Hours,
        Resolution Resolution,
        PayoffTerms Terms,
        double TailProbability,
        PayoffRisk Risk,
        Trade[] Trades,
        Leg[] Remainder
    );

    private sealed record Answer(
        Guid Id,
        string Market,
        bool Synthetic,
        string Currency,
        string Book,
        DateTimeOffset CreatedAt,
        string CreatedBy,
        bool AfterGateClosure,
        JsonObject Request,
        ModelUsed Model,
        SlotFlow[] Slots,
        DayRisk Risk,
        Refused[] Rejected,
        string? NoTradeReason,
        bool ProvenOptimal,
        PriceBand[] PriceCurve,
        string[] Warnings
    );

    private sealed record ModelUsed(
        string Name,
        LocalDate? WindowFrom,
        LocalDate? WindowTo,
        int DaysUsed,
        string[] Drivers,
        string? FitId,
        int Fallbacks
    );

    private sealed record DayRisk(string Method);

    private sealed record Refused(
        DateTimeOffset BuyAt,
        DateTimeOffset SellAt,
        double EnergyMwh,
        double ExpectedPayoff,
        double PayoffQuantile,
        double LossProbability,
        double ExpectedShortfall,
        string Reason
    )
    {
        public RejectedTrade On(TradedDay day) =>
            new(
                new Trade(
                    day.SlotAt(BuyAt),
                    day.SlotAt(SellAt),
                    EnergyMwh,
                    new PayoffRisk(ExpectedPayoff, PayoffQuantile, LossProbability, ExpectedShortfall)
                ),
                Reason
            );
    }
}
