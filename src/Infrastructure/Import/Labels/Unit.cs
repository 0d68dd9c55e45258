using SpreadDesk.Domain;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Infrastructure.Import.Labels;

/// <summary>As much of a unit as a heading states.</summary>
/// <param name="Currencies">Each is a list of the codes that a sign may mean: "kr" is any of three.</param>
/// <param name="InCents">In hundredths of the currency.</param>
/// <param name="Measure">A power or an energy; for a price, what it is per.</param>
internal sealed record Unit(
    IReadOnlyList<string> Currencies,
    bool InCents,
    Unit.Scale? Measure,
    WeatherUnit? Weather = null
)
{
    public const string StationOutput = "It is the output of power stations, not the price of their fuel.";
    public const string Assumed = " (assumed)";

    private const string Crowns = "DKK or NOK or SEK";

    private static readonly (Phrases Names, string Codes)[] KnownCurrencies =
    [
        (new("eur,euro,euros,eurocent"), "EUR"),
        (new("gbp,pence"), "GBP"),
        (new("pln,zl,rce"), "PLN"), // RCE is the Polish market price, which is published in złoty.
        (new("kr,øre"), Crowns),
        (new("dollar"), "USD or AUD or CAD or NZD or SGD"),
        (new("try mwh,tl"), "TRY"),
        .. "DKK NOK SEK ISK CHF CZK HUF RON BGN HRK RSD MKD BAM MDL UAH USD AUD CAD NZD SGD JPY CNY KRW INR BRL MXN ZAR"
            .Split(' ')
            .Select(code => (new Phrases(code), code)),
    ];

    private static readonly Phrases Cents = new(
        "ct,cts,cent,cents,eurocent,øre,pence,snt,senti,c kwh,p kwh,c eur,eur c,c per kwh,p per kwh"
    );

    private static readonly (Phrases Names, Scale Scale)[] Scales =
    [
        (new("mwh h,mwh per hour,mw,megawatt,megawatts"), new("MW", 1, false)),
        (new("gw"), new("GW", 1e3, false)),
        (new("kw"), new("kW", 1e-3, false)),
        (new("mwh,mwhe,m wh"), new("MWh", 1, true)),
        (new("gwh"), new("GWh", 1e3, true)),
        (new("kwh,k wh"), new("kWh", 1e-3, true)),
        (new("twh"), new("TWh", 1e6, true)),
    ];

    public static Unit Unstated { get; } = new([], false, null);

    public bool IsMoney => Currencies.Count > 0 || InCents;

    public bool IsStated => IsMoney || Measure is not null || Weather is not null;

    public static Unit Parse(string field, string text)
    {
        if (WeatherUnit.Named(text) is { } weather)
        {
            return Unstated with { Weather = weather };
        }

        var words = new Words(text);
        return Take(words) is { Measure: not null } unit && words.Rest is [] or ["per"] or ["c" or "p"]
            ? unit
            : throw RefusalException.InvalidField(
                field,
                $"must be like MW, GW, MWh, EUR/MWh, ct/kWh, km/h or F; it is {Wording.Quote(text)}."
            );
    }

    public static Unit Take(Words words)
    {
        var inCents = words.Has(Cents);
        string[] currencies =
        [
            .. KnownCurrencies.Where(currency => words.Take(currency.Names)).Select(currency => currency.Codes),
        ];
        var measure = Scales.Where(scale => words.Take(scale.Names)).ToArray().FirstOrDefault().Scale;
        words.Take(Cents);
        return new Unit(currencies, inCents, measure);
    }

    /// <summary>Money is the unit of the price, and a power or energy that of load, wind and solar.</summary>
    public bool Suits(Series series) =>
        Weather is not null
            ? Weather.Kind == series.Kind
            : IsStated && (IsMoney ? series == Series.Price : series.IsPower());

    /// <summary>Fills in what this leaves unsaid.</summary>
    public Unit Or(Unit other) =>
        new(
            Currencies.Count > 0 ? Currencies : other.Currencies,
            IsMoney ? InCents : other.InCents,
            Measure ?? other.Measure,
            Weather ?? other.Weather
        );

    /// <summary>Why a series cannot be in this unit, if it cannot.</summary>
    public string? Objection(Series series, Market market) =>
        series.Kind.Quantity switch
        {
            Quantity.Price
                when Currencies.FirstOrDefault(codes => !codes.Contains(market.Currency, StringComparison.Ordinal))
                    is { } foreign =>
                $"It is in {foreign}, and the market's currency is {market.Currency}. Prices are never converted.",
            Quantity.Price when Measure is { IsEnergy: false } || (InCents && Measure is null) =>
                "Its unit is not a price of energy. If it is one, give 'unit'.",
            Quantity.Fuel when Measure is not null && !IsMoney => StationOutput,
            Quantity.Power when IsMoney => "It is in money, not MW.",
            Quantity.Weather when IsMoney || Measure is not null =>
                $"Its unit cannot be turned into {series.Kind.Unit}.",
            _ => null,
        };

    /// <summary>To the market's currency per MWh, or to the series' own unit if it has one.</summary>
    public double Convert(double value, Series series, int minutes)
    {
        var converted = (series.Kind.Quantity, Measure, Weather) switch
        {
            (Quantity.Price, { } per, _) => value * ((InCents ? 0.01 : 1) / per.Megas),
            (Quantity.Power, { } scale, _) => value * (scale.Megas * (scale.IsEnergy ? 60.0 / minutes : 1)),
            (Quantity.Weather, _, { } weather) => weather.Convert(value, minutes),
            _ => value,
        };
        return converted == value ? value : Math.Round(converted, 8);
    }

    public string Describe(Series series, Market market) =>
        (series.Kind.Quantity, Measure, Weather) switch
        {
            (Quantity.Price, _, _) =>
                $"{market.Currency}{(InCents ? " cents" : "")}/{Measure?.Name ?? "MWh"}{(IsStated ? "" : Assumed)}",
            (Quantity.Power, { } scale, _) => scale.Name + (scale.IsEnergy ? " per interval" : ""),
            (Quantity.Weather, _, { } weather) => weather.Name,
            _ => series.Kind.Unit is { } own ? own + Assumed : "as in the file",
        };

    /// <param name="Megas">Its size in MW or MWh.</param>
    internal sealed record Scale(string Name, double Megas, bool IsEnergy);
}
