using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;
using SpreadDesk.Api.Access;
using SpreadDesk.Api.Documentation;
using SpreadDesk.Api.Http;
using SpreadDesk.Api.Jobs;
using SpreadDesk.Api.Markets;
using SpreadDesk.Api.TrackRecords;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Scheduling;
using SpreadDesk.Domain.Scheduling.Programmes;
using SpreadDesk.Infrastructure.Jobs;
using SpreadDesk.Infrastructure.Solver;
using SpreadDesk.Infrastructure.Storage;

namespace SpreadDesk.Api.Schedules;

internal static class ScheduleRoutes
{
    private const string CsvHeader = "market,synthetic,start,end,buyMw,sellMw,chargeMwh,expectedPrice,realisedPrice";
    private const string CsvExample =
        $"{CsvHeader}\nDE-LU,false,2025-06-12T13:00:00+02:00,2025-06-12T14:00:00+02:00,1,0,1,-3.8,";

    public static IServiceCollection AddSchedules(this IServiceCollection services) =>
        services
            .AddSingleton<IProgrammeSolver, OrToolsSolver>()
            .AddSingleton<Scheduler>()
            .AddSingleton<SchedulePlanner>()
            .AddSingleton<ScheduleReader>()
            .AddSingleton<TrackRecordReader>()
            .AddSingleton<IJobHandler, ScheduleJob>();

    public static void MapSchedules(this RouteGroupBuilder v1)
    {
        var day = v1.MapGroup("/markets/{market}/days/{date}/schedules").WithTags("Schedules");
        day.MapPost("", PostAsync)
            .WithMetadata(new ReadersMayDryRun())
            .AlsoCsv(CsvExample)
            .Documented(
                "postSchedule",
                "Make a day's schedule",
                "The trades with the highest expected payoff among those that each profit with the confidence "
                    + "asked for, from the newest inputs. "
                    + "Every field is optional. "
                    + "The answer is stored, and never changes except to gain its realised payoffs."
            );
        day.MapGet("", ListAsync).Documented("listSchedules", "List a day's schedules", "Newest first.");
        day.MapGet("/latest", GetLatestAsync)
            .AlsoCsv(CsvExample)
            .Documented(
                "getLatestSchedule",
                "Read a day's newest schedule",
                "The last one stored in the book, whether before gate closure or after."
            );
        v1.MapGet("/schedules/{id}", GetAsync)
            .WithTags("Schedules")
            .AlsoCsv(CsvExample)
            .Documented(
                "getSchedule",
                "Read a schedule",
                "With its realised payoffs once the day's prices are in. "
                    + "The CSV has one row a slot, for a bidding sheet."
            );
    }

    private static async Task<Results<Created<ScheduleAnswer>, Ok<ScheduleAnswer>, Accepted<JobAnswer>, Csv>> PostAsync(
        [AsParameters] DayCall call,
        JsonBody<ScheduleRequest> body,
        [Doc("Answer 200 and store nothing. A reader's key may do this.", true)] bool? dryRun,
        [Doc("csv gives a dry run as a bidding sheet.", "csv")] string? format,
        [FromHeader, Doc(AsyncPreference.Doc, AsyncPreference.Token)] string? prefer,
        SchedulePlanner planner,
        BatteryStore batteries,
        JobQueue queue
    )
    {
        var (context, cancellation) = (call.Context, call.Context.RequestAborted);
        var market = await call.SettingsAsync();
        var order = new ScheduleOrder(
            market.Id,
            call.DeliveryDate().ToDateOnly(),
            await body.Value.FilledAsync(batteries, cancellation),
            dryRun == true
        );
        var asCsv = Csv.IsWanted(context.Request, format);
        if (format is not null && asCsv && !order.DryRun)
        {
            throw RefusalException.InvalidField(
                "format",
                "csv is for dry runs here. A stored schedule's CSV is at /v1/schedules/{id}?format=csv."
            );
        }

        if (AsyncPreference.IsIn(prefer))
        {
            var job = await queue.EnqueueAsync(
                new NewJob(ScheduleJob.JobKind, market.Id, ApiJson.Write(order)),
                context.Caller(),
                cancellation
            );
            return AsyncPreference.Applied(context, JobAnswer.Of(job, market));
        }

        var schedule = await planner.PlanAsync(order, context.Caller(), new Work(), cancellation);
        return !order.DryRun ? TypedResults.Created($"/v1/schedules/{schedule.Id}", schedule)
            : asCsv ? Sheet(schedule)
            : TypedResults.Ok(schedule);
    }

    private static async Task<Ok<Page<ScheduleAnswer>>> ListAsync(
        [AsParameters] DayCall call,
        [AsParameters] Paging paging,
        [Doc("Only this book's. Default: every book's.", ScheduleRequest.MainBook)] string? book,
        ScheduleStore store
    )
    {
        var (data, date, only) = (
            await call.DataAsync(),
            call.DeliveryDate(),
            book is null ? null : Input.Name("book", book)
        );
        return TypedResults.Ok(
            await paging.ReadAsync(
                (offset, count) => store.ListAsync(data.Market, date, only, offset, count, call.Context.RequestAborted),
                row => StoredSchedule.Of(row).SettledBy(data)
            )
        );
    }

    private static async Task<Results<RepeatedJson<ScheduleAnswer>, Csv>> GetLatestAsync(
        [AsParameters] DayCall call,
        [Doc(ScheduleRequest.BookDoc, ScheduleRequest.MainBook)] string? book,
        [Doc(Examples.FormatDoc, "csv")] string? format,
        ScheduleReader reader
    )
    {
        var (data, date, name) = (
            await call.DataAsync(),
            call.DeliveryDate(),
            Input.Name("book", book ?? ScheduleRequest.MainBook)
        );
        return InFormat(
            await reader.LatestAsync(data, date, name, call.Context.RequestAborted),
            call.Context.Request,
            format
        );
    }

    private static async Task<Results<RepeatedJson<ScheduleAnswer>, Csv>> GetAsync(
        [Doc("The schedule's id.", Examples.Id)] string id,
        [Doc(Examples.FormatDoc, "csv")] string? format,
        ScheduleReader reader,
        HttpContext context
    ) => InFormat(await reader.GetAsync(id, context.RequestAborted), context.Request, format);

    private static Results<RepeatedJson<ScheduleAnswer>, Csv> InFormat(
        ScheduleAnswer schedule,
        HttpRequest request,
        string? format
    ) => Csv.IsWanted(request, format) ? Sheet(schedule) : new RepeatedJson<ScheduleAnswer>(schedule);

    private static Csv Sheet(ScheduleAnswer schedule)
    {
        var ends = schedule
            .Slots.Skip(1)
            .Select(slot => slot.Start)
            .Append(schedule.Slots[^1].Start.AddMinutes(schedule.Slots[^1].Minutes));
        var rows = schedule
            .Slots.Zip(ends, schedule.PriceCurve)
            .Select(row =>
                new object?[]
                {
                    schedule.Market,
                    schedule.Synthetic,
                    row.First.Start,
                    row.Second,
                    row.First.BuyMw,
                    row.First.SellMw,
                    row.First.ChargeMwh,
                    Math.Round(row.Third.Mean, 2) + 0.0,
                    row.Third.Realised,
                }
            );
        return new Csv(
            $"{schedule.Market}-{NodaTime.LocalDate.FromDateOnly(schedule.Date).Iso()}-schedule.csv",
            CsvHeader,
            rows
        );
    }
}
