using System.Text.RegularExpressions;
using SpreadDesk.Domain.Markets;
using SeriesId = SpreadDesk.Domain.Markets.Series;

namespace SpreadDesk.Infrastructure.Import.Labels;

/// <summary>When values were made, from the least to the most wanted.</summary>
internal enum Vintage
{
    Actual,
    Unstated,

    /// <summary>Unstated, in a kind of file that holds forecasts.</summary>
    Presumed,
    Forecast,
    DayAhead,
}

/// <summary>What a heading, or a file's name, says of its values.</summary>
/// <param name="Objection">Why they are of no use whatever the market.</param>
/// <param name="UnknownWords">The words that were not understood.</param>
internal sealed partial record Label(
    Series? Series,
    string? Zone,
    Unit Unit,
    Vintage Vintage,
    string? Objection,
    IReadOnlyList<string> UnknownWords
)
{
    /// <summary>Phrases that would seem to name a series in a file's name, but do not.</summary>
    private static readonly Phrases ReportNames = new(
        "wind solar generation forecast,forecasts for wind and solar,last"
    );

    /// <summary>A column named as plainly as this one, which has a forecast beside it and so is measured.</summary>
    public string? MeasuredNeighbour { get; init; }

    /// <summary>Like "value" or "Day-ahead (MW)": the series must be named elsewhere.</summary>
    public bool IsGeneric => Series is null && Objection is null && UnknownWords.Count == 0;

    public static Label OfHeading(string heading) => WeatherHeadings.LabelOf(heading) ?? OfMarketHeading(heading);

    /// <summary>Reads a heading that names no weather and no custom series.</summary>
    public static Label OfMarketHeading(string heading)
    {
        var marked = MarkedZone().Match(heading);
        var words = new Words(
            Preposition().Replace(marked.Success ? heading.Remove(marked.Index, marked.Length) : heading, " ")
        );
        words.Take(Vocabulary.Untaxed);
        var objection = Vocabulary.Objections.FirstOrDefault(rule => words.Has(rule.Signs)).Reason;
        var unit = Unit.Take(words);
        var isAuction = words.Take(Vocabulary.Auction);
        var zone = marked.Success ? ZoneNames.Identify(marked.Value) : ZoneNames.Take(words);
        var forecast = words.Has(Vocabulary.Forecast);
        var (actual, dayAhead) = (words.Take(Vocabulary.Actual), words.Take(Vocabulary.DayAhead));
        words.Take(Vocabulary.Forecast);
        var named = TakeSeries(words);
        words.Take(Vocabulary.Filler);
        var unknown = words.Rest;
        Series? series =
            named is [var only] ? only
            : named is [] && unknown is [] && (unit.IsMoney || (isAuction && unit.Measure is null)) ? SeriesId.Price
            : null;
        objection ??=
            named.Length > 1 ? "It is a total of several series, or names several."
            : series == SeriesId.Price && forecast ? "It is a forecast of the price, not the auction's result."
            : series == SeriesId.Price && HasUnknownUnit(unit, unknown)
                ? "Its unit is not understood. Name it in 'columns', and give 'unit', such as ct/kWh."
            : null;
        return new Label(
            series,
            zone,
            unit,
            actual ? Vintage.Actual : VintageOf(dayAhead, forecast),
            objection,
            unknown
        );
    }

    /// <summary>
    /// Reads a file's name or title, where most words mean nothing and a report may be named for all that it holds.
    /// </summary>
    public static Label OfName(string name)
    {
        var words = new Words(name);
        var (dayAhead, forecast) = (words.Has(Vocabulary.DayAhead), words.Has(Vocabulary.Forecast));
        var objection = Vocabulary
            .Objections.FirstOrDefault(rule =>
                rule.InNames && words.Has(rule.Signs) && (!dayAhead || rule.Reason == Vocabulary.OtherAuction)
            )
            .Reason;
        var vintage =
            !dayAhead && !forecast && words.Has(Vocabulary.ActualInNames)
                ? Vintage.Actual
                : VintageOf(dayAhead, forecast);
        words.Take(ReportNames);
        var weather = WeatherHeadings.Take(words);
        var named = TakeSeries(words);
        return new Label(
            (named.Length > 0 ? named : [.. weather.Select(kind => SeriesId.Of(kind))]) is [var only] ? only : null,
            ZoneNames.Mentioned(name),
            Unit.Take(words),
            vintage,
            objection,
            []
        );
    }

    /// <summary>Fills in what this leaves unsaid, the series aside.</summary>
    public Label Within(Label context) =>
        this with
        {
            Zone = Zone ?? context.Zone,
            Unit = Unit.Or(context.Unit),
            Vintage = Vintage == Vintage.Unstated ? context.Vintage : Vintage,
            Objection = Objection ?? context.Objection,
        };

    /// <summary>Like "Rp/kWh": a short word where the currency belongs may be a hundredth of one.</summary>
    private static bool HasUnknownUnit(Unit unit, string[] unknown) =>
        unit.Measure is null
            ? unknown.Any(word => word.EndsWith("wh", StringComparison.Ordinal))
            : unit is { IsMoney: false, Measure.Name: "kWh" } && unknown.Any(word => word.Length <= 3);

    private static Vintage VintageOf(bool dayAhead, bool forecast) =>
        dayAhead ? Vintage.DayAhead
        : forecast ? Vintage.Forecast
        : Vintage.Unstated;

    private static Series[] TakeSeries(Words words)
    {
        var named = Vocabulary
            .SeriesWords.Where(entry => words.Take(entry.Names))
            .Select(entry => entry.Series)
            .ToList();
        var parts = named.Count(series => series.IsWindPart());
        named.RemoveAll(series => parts == 1 ? series == SeriesId.Wind : series.IsWindPart());
        if (named.Any(series => series.IsFuel()))
        {
            named.Remove(SeriesId.Price);
        }

        return parts == 2 ? [.. named.Union([SeriesId.Wind])] : [.. named];
    }

    /// <summary>ENTSO-E's way of naming an area, which also shows areas unknown here.</summary>
    [GeneratedRegex(@"\b(BZN|CTA|CTY|MBA)\|[^\[\],]+", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex MarkedZone();

    /// <summary>Not Germany or Austria.</summary>
    [GeneratedRegex(@" (de|at) (?!lu\b|at\b)(?=\p{L})")]
    private static partial Regex Preposition();
}
