using NodaTime;
using SpreadDesk.Api.Documentation;
using SpreadDesk.Api.Http;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure.Storage;

namespace SpreadDesk.Api.Markets;

/// <summary>What every route under /markets/{market} starts from.</summary>
internal record MarketCall([Doc(Examples.MarketDoc, Examples.Market)] string Market, HttpContext Context)
{
    public Task<Market> SettingsAsync() =>
        Context.RequestServices.GetRequiredService<MarketStore>().GetAsync(Market, Context.RequestAborted);

    public Task<MarketData> DataAsync() =>
        Context.RequestServices.GetRequiredService<SeriesStore>().LoadAsync(Market, Context.RequestAborted);
}

/// <summary>What every route under /markets/{market}/days/{date} starts from.</summary>
internal sealed record DayCall(
    [Doc(Examples.MarketDoc, Examples.Market)] string Market,
    [Doc(Examples.DateDoc, Examples.Date)] string Date,
    HttpContext Context
) : MarketCall(Market, Context)
{
    public LocalDate DeliveryDate() => Input.Date("date", Date);

    public DeliveryDay DayOf(Market market) => market.Day(DeliveryDate()).RequireTradable();
}
