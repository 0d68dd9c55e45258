using System.Text.RegularExpressions;
using NodaTime;

namespace SpreadDesk.Infrastructure.Import.Labels;

/// <summary>A publisher of tables: how its headings show it, and what its files leave unsaid.</summary>
/// <param name="Signature">Matches the headings' words, each heading preceded by a bar.</param>
internal sealed record Publisher(string Name, Regex Signature)
{
    private static readonly Publisher Smard = new(
        "SMARD",
        Pattern(
            "originalauflosungen|berechnete auflosungen"
                + @"|\| (gesamt (netzlast )?mwh|deutschland luxemburg eur mwh|datum bis \| netzlast mwh) "
        )
    )
    {
        DecimalMark = Import.DecimalMark.Comma,
        TimeZone = DateTimeZoneProviders.Tzdb["Europe/Berlin"],
        WritesSemicolons = true,
        HasWrongEnds = true,
        PlainDrivers = Vintage.Unstated,
        ForecastSignature = Pattern(@"\| (sonstige|other) mwh "),
        DriverZones = [ZoneNames.Germany, ZoneNames.GermanZone, ZoneNames.FormerGermanZone, "AT", "LU"],
    };

    private static readonly Publisher[] Known =
    [
        Smard,
        Smard with
        {
            Signature = Pattern(
                "(original|calculated) resolutions"
                    + @"|\| (total grid load|germany luxembourg eur|time of day \| total|end date \| grid load) mwh "
            ),
            DecimalMark = Import.DecimalMark.Point,
        },
        new(
            "ENTSO-E file library",
            Pattern(
                @"\| date ?time .*\| ((area )?map code|area type code|area code .*\| update time) "
                    + @"|\| date time .*\| resolution code |\| (map|area type) code .*\| date ?time "
            )
        )
        {
            TimeZone = DateTimeZone.Utc,
            DecimalMark = Import.DecimalMark.Point,
            PlainDrivers = Vintage.Unstated,
        },
        new("OMIE", Pattern(@"\| omie price ")) { DecimalMark = Import.DecimalMark.Point, WritesSemicolons = true },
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
        " (biomass|biomasse|fossil|braunkohle|pumpspeicher|hydro pumped|fioul|pompage) "
    );

    public static Publisher Plain { get; } = new("table", Pattern(""));

    public DecimalMark? DecimalMark { get; init; }

    public bool WritesSemicolons { get; init; }

    public DateOrder? DateOrder { get; init; }

    public DateTimeZone? TimeZone { get; init; }

    /// <summary>Its gas and coal are the output of power stations.</summary>
    public bool IsGenerationMix { get; init; }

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

    public static Publisher Recognise(IEnumerable<string> headings)
    {
        var words = string.Concat(headings.Select(heading => "|" + new Words(heading).Padded));
        var publisher = Known.FirstOrDefault(known => known.Signature.IsMatch(words)) ?? Plain;
        return GenerationMix.IsMatch(words) ? publisher with { PlainDrivers = Vintage.Actual, IsGenerationMix = true }
            : publisher.ForecastSignature?.IsMatch(words) == true ? publisher with { PlainDrivers = Vintage.Presumed }
            : publisher;
    }

    private static Regex Pattern(string pattern) => new(pattern, RegexOptions.ExplicitCapture);
}

/// <summary>What is known of a table beyond its columns' own headings.</summary>
/// <param name="Name">What the file's name, the sheet's name and the title say.</param>
/// <param name="Zone">A zone that the table states for all its columns.</param>
internal sealed record TableHints(Publisher Publisher, Label Name, string? Zone)
{
    public static TableHints None { get; } = new(Publisher.Plain, Label.OfName(""), null);
}
