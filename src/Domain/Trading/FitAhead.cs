using SpreadDesk.Domain.Books;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Trading;

/// <summary>
/// Fits, for the day after the newest prices, the default model and those that the market's books used lately.
/// </summary>
internal sealed class FitAhead(IMarketReader markets, IBookStore books, Forecaster forecaster)
{
    private const int RecentDays = 7;
    private const int MostModels = 4;

    /// <param name="defaultModel">Named as in <see cref="RequestText.ModelToFit"/>.</param>
    /// <param name="choiceOf">Reads such a name.</param>
    /// <returns>The names of the models that the history allowed.</returns>
    public async Task<List<string>> RunAsync(
        string market,
        string defaultModel,
        Func<string, ModelChoice> choiceOf,
        Work work
    )
    {
        var known = await MarketWithNeighbours.LoadAsync(markets, market, work.Cancellation);
        var fitted = new List<string>();
        if (known.Own.PricedDates?.End.PlusDays(1) is not { } date)
        {
            return fitted;
        }

        var recent = await books.RecentModelsAsync(
            known.Own.Market,
            date.PlusDays(-RecentDays),
            MostModels,
            work.Cancellation
        );
        foreach (var model in recent.Prepend(defaultModel).Distinct())
        {
            if (await forecaster.PrepareAsync(known, date, choiceOf(model), work))
            {
                fitted.Add(model);
            }
        }

        return fitted;
    }
}
