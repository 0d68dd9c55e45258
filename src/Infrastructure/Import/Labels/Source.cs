using System.Text.RegularExpressions;
using NodaTime;

namespace SpreadDesk.Infrastructure.Import.Labels;

/// <summary>A publisher of tables: how its headings show it, and what its files leave unsaid.</summary>
/// <param name="Signature">Matches the headings' words, each heading preceded by a bar.</param>
internal sealed record Source(string Name, Regex Signature)
{
    private static readonly Source Smard = new(
        "SMARD",
        Pattern(
            @"originalauflosungen|berechnete auflosungen|\| (gesamt (netzlast )?mwh|deutschland luxemburg eur mwh|datum bis \| netzlast mwh) "
        )
    )
    {
        DecimalMark = Import.DecimalMark.Comma,
        TimeZone = DateTimeZoneProviders.Tzdb["Europe/Berlin"],
        HasWrongEnds = true,
        PlainDrivers = Vintage.Unstated,
        ForecastSignature = Pattern(@"\| (sonstige|other) mwh "),
        DriverZones = [ZoneNames.Germany, ZoneNames.GermanZone, ZoneNames.FormerGermanZone, "AT", "LU"],
    };

    private static readonly Source[] Known =
    [
        Smard,
        Smard with
        {
            Signature = Pattern(
                @"(original|calculated) resolutions|\| (total grid load|germany luxembourg eur|time of day \| total|end date \| grid load) mwh "
            ),
            DecimalMark = Import.DecimalMark.Point,
        },
        new("ENTSO-E", Pattern(@"\| mtu (cet|utc|eet|wet)| bzn "))
        {
            DecimalMark = Import.DecimalMark.Point,
            DateOrder = Import.DateOrder.DayFirst,
            PlainDrivers = Vintage.Unstated,
        },
        new("Energy-Charts", Pattern(@"\| (date|datum) (gmt|mez|mesz) .*((power|leistung) [mg]w| tco 2) "))
        {
            PlainDrivers = Vintage.Actual,
            MisnamesClock = true,
        },
        new("Energy-Charts API", Pattern(@"\| unix seconds ")),
        new("Open Power System Data", Pattern(@"\| cet cest timestamp ")),
    ];

    /// <summary>Nobody forecasts these for an auction, so the table is the generation that really ran.</summary>
    private static readonly Regex GenerationMix = Pattern(
        " (biomass|biomasse|fossil|braunkohle|pumpspeicher|hydro pumped) "
    );

    public static Source Plain { get; } = new("table", Pattern(""));

    public DecimalMark? DecimalMark { get; init; }

    public DateOrder? DateOrder { get; init; }

    public DateTimeZone? TimeZone { get; init; }

    /// <summary>Its end times are wrong when the clocks go forward.</summary>
    public bool HasWrongEnds { get; init; }

    /// <summary>Its heading names one offset, whichever its times are in.</summary>
    public bool MisnamesClock { get; init; }

    /// <summary>
    /// What load, wind and solar are when no heading says. Unstated where forecasts and actuals look alike.
    /// </summary>
    public Vintage PlainDrivers { get; init; } = Vintage.Presumed;

    /// <summary>The only zones whose load, wind and solar it has, the usual one first. Empty if it has any.</summary>
    public IReadOnlyList<string> DriverZones { get; init; } = [];

    /// <summary>Matches the headings that only its day-ahead forecasts have.</summary>
    private Regex? ForecastSignature { get; init; }

    public static Source Recognise(IEnumerable<string> headings)
    {
        var words = string.Concat(headings.Select(heading => "|" + new Words(heading).Padded));
        var source = Known.FirstOrDefault(known => known.Signature.IsMatch(words)) ?? Plain;
        return GenerationMix.IsMatch(words) ? source with { PlainDrivers = Vintage.Actual }
            : source.ForecastSignature?.IsMatch(words) == true ? source with { PlainDrivers = Vintage.Presumed }
            : source;
    }

    private static Regex Pattern(string pattern) => new(pattern, RegexOptions.ExplicitCapture);
}

/// <summary>What is known of a table beyond its columns' own headings.</summary>
/// <param name="Name">What the file's name, the sheet's name and the title say.</param>
/// <param name="Zone">A zone that the table states for all its columns.</param>
internal sealed record TableHints(Source Source, Label Name, string? Zone)
{
    public static TableHints None { get; } = new(Source.Plain, Label.OfName(""), null);
}
