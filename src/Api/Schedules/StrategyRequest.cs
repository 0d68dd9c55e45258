using SpreadDesk.Api.Batteries;
using SpreadDesk.Api.Documentation;
using SpreadDesk.Api.Http;
using SpreadDesk.Domain.Scheduling;
using SpreadDesk.Infrastructure.Storage;

namespace SpreadDesk.Api.Schedules;

[Request("""{"battery":{"efficiency":0.9,"maxCycles":2},"confidence":0.95,"settlement":"cash"}""")]
internal record StrategyRequest
{
    public const string ConfidenceDoc =
        "The probability with which the gate must hold; 0 turns the gate off. Default: 0.95.";
    public const string SettlementDoc =
        "cash (the default): price times metered energy, less cost. paper: efficiency times the spread, less cost.";
    public const string ResolutionDoc =
        "hour (the default) or quarter-hour. An hourly product settles at the mean of its quarter-hours.";

    [Doc("The battery. Default: the paper's, of 1 MWh and 1 MW.")]
    public BatteryRequest? Battery { get; init; }

    [Doc(ConfidenceDoc, 0.95)]
    public double? Confidence { get; init; }

    [Doc(
        "trade (a schedule's default): each trade must profit with that confidence. day: trades are free, and the "
            + "whole day's payoffQuantile must be at least -maxLoss.",
        "day"
    )]
    public string? Gate { get; init; }

    [Doc("The most that the day may lose at its payoffQuantile. Only with the gate day. Default: 0.", 20.0)]
    public double? MaxLoss { get; init; }

    [Doc(SettlementDoc, "cash")]
    public string? Settlement { get; init; }

    [Doc(ResolutionDoc, "hour")]
    public string? Resolution { get; init; }

    [Doc(
        "A limit on the whole day's expected shortfall, in money. A negative one demands a profit even on a bad day.",
        0.0
    )]
    public double? MaxExpectedShortfall { get; init; }

    [Doc("Makes every slot's volume a whole number of lots of this size.", 0.1)]
    public double? LotMw { get; init; }

    /// <summary>With its saved battery looked up and every default written out.</summary>
    /// <param name="prefix">Leads to its fields in the request, such as <c>strategies[0].</c>.</param>
    /// <exception cref="Domain.RefusalException">A setting is not valid.</exception>
    public static async Task<T> FillAsync<T>(
        T request,
        string prefix,
        BatteryStore batteries,
        CancellationToken cancellation
    )
        where T : StrategyRequest
    {
        var at = $"{prefix}battery.";
        var battery = (await (request.Battery ?? new()).WithSavedAsync(at, batteries, cancellation)).Filled(at);
        var filled = request with
        {
            Battery = battery,
            Confidence = request.Confidence ?? Strategy.DefaultConfidence,
            Settlement = request.Settlement ?? "cash",
            Resolution = request.Resolution ?? "hour",
        };
        var strategy = filled.ToStrategy(prefix);
        strategy.Validate(prefix);
        var gatesDay = strategy.Gate == Domain.Scheduling.Gate.Day;
        if (strategy.MaxLoss != 0 && !(gatesDay && strategy.IsGated))
        {
            throw Domain.RefusalException.InvalidField(
                $"{prefix}maxLoss",
                $"needs '{prefix}gate' to be day, and '{prefix}confidence' above 0."
            );
        }

        return filled with
        {
            Gate = filled.Gate?.ToLowerInvariant(),
            MaxLoss = gatesDay && strategy.IsGated ? strategy.MaxLoss : null,
            Settlement = filled.Settlement?.ToLowerInvariant(),
            Resolution = filled.Resolution?.ToLowerInvariant(),
        };
    }

    public static Domain.Markets.Resolution ToResolution(string field, string? word) =>
        Input.Choice(
            field,
            word ?? "hour",
            ("hour", Domain.Markets.Resolution.Hour),
            ("quarter-hour", Domain.Markets.Resolution.QuarterHour)
        );

    public Strategy ToStrategy(string prefix = "") =>
        new()
        {
            Battery = (Battery ?? new()).ToBattery($"{prefix}battery."),
            Confidence = Confidence ?? Strategy.DefaultConfidence,
            Gate = Input.Choice(
                $"{prefix}gate",
                Gate ?? "trade",
                ("trade", Domain.Scheduling.Gate.Trade),
                ("day", Domain.Scheduling.Gate.Day)
            ),
            MaxLoss = MaxLoss ?? 0,
            Settlement = Input.Choice(
                $"{prefix}settlement",
                Settlement ?? "cash",
                ("cash", Domain.Scheduling.Settlement.Cash),
                ("paper", Domain.Scheduling.Settlement.Paper)
            ),
            Resolution = ToResolution($"{prefix}resolution", Resolution),
            MaxExpectedShortfall = MaxExpectedShortfall,
            LotMw = LotMw,
        };
}
