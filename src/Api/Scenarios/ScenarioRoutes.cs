using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;
using SpreadDesk.Api.Books;
using SpreadDesk.Api.Documentation;
using SpreadDesk.Api.Http;
using SpreadDesk.Api.Jobs;
using SpreadDesk.Api.Markets;
using SpreadDesk.Api.Models;
using SpreadDesk.Api.Schedules;
using SpreadDesk.Api.Spreads;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Trading;
using SpreadDesk.Infrastructure.Jobs;

namespace SpreadDesk.Api.Scenarios;

internal static class ScenarioRoutes
{
    public static void MapScenarios(this RouteGroupBuilder v1) =>
        v1.MapGet("/markets/{market}/days/{date}/scenarios", GetAsync)
            .WithTags("Spreads")
            .AlsoCsv("start,scenario1,scenario2\n2025-06-12T00:00:00+02:00,81.2,94.07")
            .Documented(
                "getScenarios",
                "Forecast a day's price curves",
                "The default model's equally likely curves, from the newest inputs. Schedules and bids are chosen "
                    + "and judged on these. The CSV has one row a slot and one column a scenario."
            );

    private static async Task<Results<Ok<ScenariosAnswer>, Accepted<JobAnswer>, Csv>> GetAsync(
        [AsParameters] DayCall call,
        [Doc("hour (the default) or quarter-hour.", "quarter-hour")] string? resolution,
        [Doc($"{ModelRequest.WithoutDoc} Separate them with commas.", "wind,solar")] string? without,
        [AsParameters] SheetQuery sheet,
        [FromHeader, Doc(AsyncPreference.Doc, AsyncPreference.Token)] string? prefer,
        Forecaster forecaster,
        JobQueue queue
    )
    {
        var (known, date, asCsv) = (await call.WithNeighboursAsync(), call.DeliveryDate(), sheet.IsCsv());
        var model = new ModelRequest { Without = without?.Split(',', StringSplitOptions.TrimEntries) }.Filled();
        var use = new ModelUse(model, (int)StrategyRequest.ToResolution("resolution", resolution));
        if (AsyncPreference.IsIn(prefer))
        {
            return await SpreadsJob.EnqueueAsync(known.Own.Market, date, use, call.Context, queue);
        }

        var answer = await forecaster.ForecastAsync(known, date, use.ToChoice(), new Work(), forecast =>
            ScenariosAnswer.Of(known.Own, date, model, forecast)
        );
        return asCsv ? sheet.Styled(answer.Sheet()) : TypedResults.Ok(answer);
    }
}
