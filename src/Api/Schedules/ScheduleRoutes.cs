using SpreadDesk.Api.Access;
using SpreadDesk.Api.Books;
using SpreadDesk.Api.Documentation;
using SpreadDesk.Domain.Books;
using SpreadDesk.Domain.Scheduling;
using SpreadDesk.Domain.Scheduling.Programmes;
using SpreadDesk.Infrastructure.Jobs;
using SpreadDesk.Infrastructure.Solver;
using Handlers = SpreadDesk.Api.Books.EntryRoutes<
    SpreadDesk.Api.Schedules.ScheduleRequest,
    SpreadDesk.Domain.Books.SchedulePosition,
    SpreadDesk.Api.Schedules.ScheduleAnswer
>;

namespace SpreadDesk.Api.Schedules;

internal static class ScheduleRoutes
{
    private const string CsvExample =
        $"{ScheduleKind.CsvHeader}\n" + "DE-LU,false,2025-06-12T13:00:00+02:00,2025-06-12T14:00:00+02:00,1,0,1,-3.8,";

    public static IServiceCollection AddSchedules(this IServiceCollection services) =>
        services
            .AddSingleton<IProgrammeSolver, OrToolsSolver>()
            .AddSingleton<Scheduler>()
            .AddSingleton<IEntryKind<ScheduleRequest, SchedulePosition, ScheduleAnswer>, ScheduleKind>()
            .AddSingleton<IJobHandler, EntryJob<ScheduleRequest, SchedulePosition, ScheduleAnswer>>();

    public static void MapSchedules(this RouteGroupBuilder v1)
    {
        var day = v1.MapGroup("/markets/{market}/days/{date}/schedules").WithTags("Schedules");
        day.MapPost("", Handlers.PostAsync)
            .WithMetadata(new ReadersMayDryRun())
            .AlsoCsv(CsvExample)
            .Documented(
                "postSchedule",
                "Make a day's schedule",
                "The trades with the highest expected payoff among those that each profit with the confidence "
                    + "asked for, from the newest inputs. "
                    + "Every field is optional. "
                    + "The answer is stored, and changes only to gain its realised payoffs or to become stale."
            );
        day.MapGet("", Handlers.ListAsync).Documented("listSchedules", "List a day's schedules", "Newest first.");
        day.MapGet("/latest", Handlers.GetLatestAsync)
            .AlsoCsv(CsvExample)
            .Documented(
                "getLatestSchedule",
                "Read a day's newest schedule",
                "The last one stored in the book, whether before gate closure or after."
            );
        v1.MapGet("/schedules/{id}", Handlers.GetAsync)
            .WithTags("Schedules")
            .AlsoCsv(CsvExample)
            .Documented(
                "getSchedule",
                "Read a schedule",
                "With its realised payoffs once the day's prices are in. "
                    + "The CSV has one row a slot, for a bidding sheet."
            );
    }
}
