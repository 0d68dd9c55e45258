using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Infrastructure.Import.Labels;

/// <summary>The words by which headings say what they hold.</summary>
internal static class Vocabulary
{
    public const string OtherAuction =
        "It is EXAA's auction (sequence 2), not the main day-ahead auction (sequence 1), and never stands in for it.";

    public const string OtherQuantity =
        "It is none of the series that a market keeps. To keep it, name it in 'columns' as custom.NAME.";

    public const string Intraday = "It is intraday, and so was not known before the day-ahead auction.";
    public const string LaterRevision = "It is a later revision, and so was not known before the day-ahead auction.";
    public const string FurtherAhead = "It looks further than a day ahead.";

    private const string PlainlyActual =
        "actual,actuals,realised,realized,realisiert,realisierte,realisierter,istwert,istwerte,measured,metered,"
        + "observed,outturn,tatsächlich,tatsächliche,gemessen,réalisé,réalisée,rzeczywiste,toteutunut,faktisk,"
        + "utfall,effettivo,consuntivo,werkelijk";

    public static Phrases DayAhead { get; } =
        new("day ahead,da,dam,sdac,folgetag,prévision j 1,forecast d 1,d 1 forecast");

    public static Phrases Forecast { get; } =
        new(
            "forecast,forecasts,forecasted,fc,fcst,predicted,prediction,expected,prognose,prognosen,prognosis,"
                + "prognostiziert,prognostizierte,prognostizierter,prévision,prevista,previsto,previsione,prognoza,"
                + "prognos,ennuste,planned,geplant,geplante,prognozowane,prognozowana,voorspelling,prévu,prévue"
        );

    /// <summary>"Price excl. VAT" is the auction's price, though a tax is named.</summary>
    public static Phrases Untaxed { get; } =
        new(
            string.Join(
                ',',
                from without in "excl exkl exc ex eks excluding without no ohne zzgl".Split(' ')
                from tax in "vat tax mwst btw moms mva".Split(' ')
                select $"{without} {tax}"
            )
        );

    public static Phrases ActualInNames { get; } = new(PlainlyActual);

    public static Phrases Actual { get; } = new($"{PlainlyActual},act,ist,real");

    /// <summary>Names of an auction or exchange, which mean its price where nothing else is named.</summary>
    public static Phrases Auction { get; } =
        new("auction,auktion,spot,spotmarkt,elspot,epex,nord pool,nordpool,omie,mcp,lmp");

    public static IReadOnlyList<(Series Series, Phrases Names)> SeriesWords { get; } =
    [
        (
            Series.Price,
            new("price,prices,preis,preise,prix,precio,prezzo,prijs,pris,preço,cena,hinta,hind,kaina,cijena")
        ),
        (
            Series.Load,
            new(
                "load,demand,consumption,last,netzlast,verbrauch,stromverbrauch,consommation,demanda,"
                    + "förbrukning,forbrug,forbruk,kulutus,zapotrzebowanie,fabbisogno,verbruik"
            )
        ),
        (Series.WindOnshore, new("onshore,on shore,wind on")),
        (Series.WindOffshore, new("offshore,off shore,wind off")),
        (Series.Wind, new("wind,windkraft,windenergie,windpower,éolien,eólica")),
        (Series.Solar, new("solar,pv,photovoltaik,photovoltaic,photovoltaics,solaire")),
        (Series.Gas, new("gas,erdgas,ttf")),
        (Series.Coal, new("coal,kohle,steinkohle,api 2")),
    ];

    /// <summary>What rules a column out. Those marked do so from a file's name or title too.</summary>
    public static IReadOnlyList<(Phrases Signs, bool InNames, string Reason)> Objections { get; } =
    [
        (new("exaa,sequence 2,seq 2"), true, OtherAuction),
        (
            new("sequence 3,sequence 4,sequence 5"),
            false,
            "It is a later auction, not the main day-ahead auction (sequence 1)."
        ),
        (new("intraday,intra day,untertägig,ida,id 1,id 3,idfull"), true, Intraday),
        (new("current,aktuell,latest,most recent,real time,realtime"), false, LaterRevision),
        (new("week ahead,month ahead,year ahead"), true, FurtherAhead),
        (
            new("imbalance,balancing,ausgleichsenergie,regelenergie,rebap,afrr,mfrr,fcr"),
            true,
            "It belongs to balancing, not the day-ahead auction."
        ),
        (new("installed,installierte"), true, "It is installed capacity, not a forecast."),
        (new("residual,residuallast,net load,restlast"), false, "It is load less wind and solar, not the load."),
        (new("anrainer,neighbours,neighbors,system price,sys,pun"), false, "It is a price across several zones."),
        (new("pvpc"), true, "It is a retail tariff, not the auction's price."),
        (
            new("p 10,p 90,p 5,p 95,confidence,quantile,percentile"),
            false,
            "It is a bound of a forecast, not the forecast."
        ),
        (
            new(
                "unrelated,capacity,profile,factor,share,anteil,percent,percentage,speed,direction,geschwindigkeit,"
                    + "m s,radiation,irradiance,w m,temperature,error,lag,lagged,diff,delta,spread,std,max,maximum,"
                    + "minimum,high,low,peak,base,baseload,volume,volumen,co 2,carbon,eua,oil,brent,pumped,"
                    + "pumpspeicher,curtailment,import,export,flow,tax,vat,brutto,retail,tariff,scheduled,storage,"
                    + "mwst,btw,moms,mva,margin,scaled,normalized,normalised,log,geo id"
            ),
            false,
            OtherQuantity
        ),
    ];

    /// <summary>Words that change nothing about what a column holds.</summary>
    public static Phrases Filler { get; } =
        new(
            "value,values,wert,werte,amount,quantity,total,gesamt,sum,grid,generation,production,output,erzeugung,"
                + "einspeisung,power,leistung,electricity,energy,strom,börsenstrom,grosshandels,wholesale,market,"
                + "markt,mercado,diario,clearing,hourly,h,15 min,30 min,60 min,am,pm,per,pro,in,of,for,the,and,und,"
                + "c,p,t,natural,hard,originalauflösungen,berechnete auflösungen,original resolutions,"
                + "calculated resolutions,entsoe,entso e,transparency,smard,tso,bzn,without sequence,sequence,"
                + "aggregated,currency,multi area,per area,entry,entries,today,tomorrow,yesterday,heute,morgen,raw,"
                + "next day,day after,data,items,records,results"
        );
}
