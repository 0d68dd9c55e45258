using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Drivers;

/// <summary>Tells the trader which series a forecast used and which it lacked.</summary>
internal sealed class InputReport(ForecastInputs inputs, InputSelection selection)
{
    /// <summary>A series that none of this many days has is no longer expected.</summary>
    private const int RecentDays = 28;

    /// <summary>More names than this are counted in a warning, not listed.</summary>
    private const int MostNames = 4;

    public IReadOnlyList<InputUse> Uses { get; } =
    [
        .. selection.Markets.SelectMany(
            (market, index) => UsesOf(inputs, market.Survey, market.Plan, index == 0 ? selection.Drivers : null)
        ),
    ];

    /// <summary>The market's own series that went into the forecast.</summary>
    public IReadOnlyList<string> Drivers =>
        [
            .. Uses.Where(use => use.Market == inputs.Day.Market.Id && use.Status == InputStatus.Used)
                .Select(use => use.Series),
        ];

    public IEnumerable<string> Warnings()
    {
        var (date, own) = (inputs.Day.Date.Iso(), selection.Markets[0]);
        if (Names(own.Survey.Id, InputStatus.Estimated) is { Length: > 0 } estimated)
        {
            yield return $"The {Listed(estimated)} for {date} {(estimated.Length == 1 ? "is" : "are")} estimated from "
                + "the weather. The risk figures rest on past days that were forecast in the same way.";
        }

        string[] indexed =
        [
            .. own
                .Plan.Power.Where(one =>
                    one.Origin == PowerOrigin.WeatherIndex && inputs.Own.Stored.Contains(one.Series)
                )
                .Select(one => one.Series.Name()),
        ];
        if (indexed.Length > 0)
        {
            yield return $"Too few recent days have both the weather and {Listed(indexed)} to estimate from, "
                + "so the weather acts on prices directly.";
        }

        foreach (var id in selection.Markets.Select(market => market.Survey.Id))
        {
            var isOwn = id == own.Survey.Id;
            var whose = isOwn ? "" : $" of the neighbour {id}";
            if (Optional(InputStatus.Missing) is { Length: > 0 } missing)
            {
                yield return $"The forecast for {date} lacks {Listed(missing)}{whose}, and its risk allows for that.";
            }

            if (Optional(InputStatus.Suspect) is { Length: > 0 } suspect)
            {
                yield return $"The forecast for {date} leaves out {Listed(suspect)}{whose}, after a failed check. "
                    + "That market's day says what looks wrong.";
            }

            if (Optional(InputStatus.Unused) is { Length: > 0 } unused && isOwn)
            {
                yield return $"The model does not yet use {Listed(unused)}: "
                    + $"it needs {MarketSurvey.FewestDays} days of history to learn from.";
            }

            // DriverSet speaks for the market's own load, wind, solar and fuels.
            string[] Optional(InputStatus status) =>
                [.. Names(id, status).Where(name => !isOwn || MarketDay.Drivers.All(driver => driver.Name() != name))];
        }

        foreach (
            var name in inputs.Excluded.Unmatched([
                .. selection.Markets.SelectMany(market => market.Survey.Known.Stored),
            ])
        )
        {
            yield return $"The model was asked to do without {name}, but no such series is stored.";
        }
    }

    private static string Listed(string[] names) =>
        Wording.List(
            names.Length <= MostNames ? names : [.. names[..(MostNames - 1)], $"{names.Length - MostNames + 1} more"]
        );

    /// <param name="ownDrivers">Null for a neighbour.</param>
    private static IEnumerable<InputUse> UsesOf(
        ForecastInputs inputs,
        MarketSurvey survey,
        MarketPlan plan,
        DriverSet? ownDrivers
    )
    {
        HashSet<Series> used =
        [
            .. ownDrivers?.Drivers ?? [],
            .. plan.Power.Where(one => one.Origin == PowerOrigin.Stored).Select(one => one.Series),
            .. plan.Power.SelectMany(one => one.Sites?.All ?? []),
            .. plan.Power.Where(one => one.HasRegression).SelectMany(one => one.Sites?.Temperatures ?? []),
            .. plan.Custom,
            .. plan.UsesLastPrices ? [Series.Price] : Array.Empty<Series>(),
        ];
        return survey
            .Past.TakeLast(RecentDays)
            .Append(survey.Known.Today)
            .SelectMany(day => day.Present)
            .Union(used)
            .Where(series =>
                ownDrivers is null ? IsWantedOfNeighbour(series) : series != Series.Price && !series.IsWindPart()
            )
            .Order(Series.Order)
            .Select(series => new InputUse(survey.Id, series.Name(), StatusOf(series)));

        // A neighbour's weather matters only where it has to stand in.
        bool IsWantedOfNeighbour(Series series) =>
            series.IsWeather()
                ? !used.Any(stored => KnownDays.WeatherBehind(stored) == series.Kind)
                : series == Series.Price || KnownDays.WeatherBehind(series) is not null;

        InputStatus StatusOf(Series series) =>
            used.Contains(series) ? InputStatus.Used
            : survey.Suspect.Contains(series) ? InputStatus.Suspect
            : plan.Power.Any(one => one.Series == series && one.Origin == PowerOrigin.Estimated) ? InputStatus.Estimated
            : inputs.Excluded.Excludes(series) ? InputStatus.Excluded
            : survey.Available.Contains(series) ? InputStatus.Unused
            : InputStatus.Missing;
    }

    private string[] Names(string market, InputStatus status) =>
        [.. Uses.Where(use => use.Market == market && use.Status == status).Select(use => use.Series)];
}
