using SpreadDesk.Domain;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Infrastructure.Import.Labels;

/// <summary>As much of a unit as a heading states.</summary>
/// <param name="Currencies">Each is a list of the codes that a sign may mean: "kr" is any of three.</param>
/// <param name="InCents">In hundredths of the currency.</param>
/// <param name="Measure">A power or an energy; for a price, what it is per.</param>
internal sealed record Unit(IReadOnlyList<string> Currencies, bool InCents, Unit.Scale? Measure)
{
    private const string Crowns = "DKK or NOK or SEK";

    private static readonly (Phrases Names, string Codes)[] KnownCurrencies =
    [
        (new("eur,euro,euros,eurocent"), "EUR"),
        (new("gbp,pence"), "GBP"),
        (new("pln,zl"), "PLN"),
        (new("kr,øre"), Crowns),
        (new("dollar"), "USD or AUD or CAD or NZD or SGD"),
        (new("try mwh,tl"), "TRY"),
        .. "DKK NOK SEK ISK CHF CZK HUF RON BGN HRK RSD MKD BAM MDL UAH USD AUD CAD NZD SGD JPY CNY KRW INR BRL MXN ZAR"
            .Split(' ')
            .Select(code => (new Phrases(code), code)),
    ];

    private static readonly Phrases Cents = new("ct,cts,cent,cents,eurocent,øre,pence,snt,c kwh,p kwh");

    private static readonly (Phrases Names, Scale Scale)[] Scales =
    [
        (new("mwh h,mwh per hour,mw,megawatt,megawatts"), new("MW", 1, false)),
        (new("gw"), new("GW", 1e3, false)),
        (new("kw"), new("kW", 1e-3, false)),
        (new("mwh,mwhe"), new("MWh", 1, true)),
        (new("gwh"), new("GWh", 1e3, true)),
        (new("kwh"), new("kWh", 1e-3, true)),
        (new("twh"), new("TWh", 1e6, true)),
    ];

    public static Unit Unstated { get; } = new([], false, null);

    public bool IsMoney => Currencies.Count > 0 || InCents;

    public bool IsStated => IsMoney || Measure is not null;

    public static Unit Parse(string field, string text)
    {
        var words = new Words(text);
        return Take(words) is { Measure: not null } unit && words.Rest is [] or ["per"] or ["c" or "p"]
            ? unit
            : throw RefusalException.InvalidField(
                field,
                $"must be like MW, GW, MWh, EUR/MWh or ct/kWh; it is {Wording.Quote(text)}."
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

    /// <summary>Money is the unit of the price, and anything else that of load, wind and solar.</summary>
    public bool Suits(Series series) => IsStated && (IsMoney ? series == Series.Price : series.IsPower());

    /// <summary>Fills in what this leaves unsaid.</summary>
    public Unit Or(Unit other) =>
        new(
            Currencies.Count > 0 ? Currencies : other.Currencies,
            IsMoney ? InCents : other.InCents,
            Measure ?? other.Measure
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
            Quantity.Fuel when Measure is not null && !IsMoney =>
                "It is the output of power stations, not the price of their fuel.",
            Quantity.Power when IsMoney => "It is in money, not MW.",
            _ => null,
        };

    /// <summary>To the market's currency per MWh, or to MW. Fuel prices stay as they are.</summary>
    public double Factor(Series series, int minutes) =>
        series.IsFuel() || Measure is null ? 1
        : series == Series.Price ? (InCents ? 0.01 : 1) / Measure.Megas
        : Measure.Megas * (Measure.IsEnergy ? 60.0 / minutes : 1);

    public string Describe(Series series, Market market) =>
        series.IsFuel() ? "as in the file"
        : series == Series.Price
            ? $"{market.Currency}{(InCents ? " cents" : "")}/{Measure?.Name ?? "MWh"}{(IsStated ? "" : " (assumed)")}"
        : Measure is null ? "MW (assumed)"
        : Measure.Name + (Measure.IsEnergy ? " per interval" : "");

    /// <param name="Megas">Its size in MW or MWh.</param>
    internal sealed record Scale(string Name, double Megas, bool IsEnergy);
}
