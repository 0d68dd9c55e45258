using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;
using SpreadDesk.Api.Documentation;
using SpreadDesk.Api.Http;
using SpreadDesk.Api.Jobs;
using SpreadDesk.Api.Markets;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Books;
using SpreadDesk.Infrastructure.Jobs;
using SpreadDesk.Infrastructure.Storage;

namespace SpreadDesk.Api.Books;

/// <summary>The handlers that schedules and bids share.</summary>
internal static class EntryRoutes<TRequest, TPosition, TAnswer>
    where TRequest : class
    where TPosition : Position
{
    public static async Task<Results<Created<TAnswer>, Ok<TAnswer>, Accepted<JobAnswer>, Csv>> PostAsync(
        [AsParameters] DayCall call,
        JsonBody<TRequest> body,
        [Doc("Answer 200 and store nothing. A reader's key may do this.", true)] bool? dryRun,
        [AsParameters] SheetQuery sheet,
        [FromHeader, Doc(AsyncPreference.Doc, AsyncPreference.Token)] string? prefer,
        IEntryKind<TRequest, TPosition, TAnswer> kind,
        BookReader reader,
        BookStore store,
        JobQueue queue
    )
    {
        var (context, cancellation) = (call.Context, call.Context.RequestAborted);
        var (market, isDryRun, asCsv) = (await call.SettingsAsync(), dryRun == true, sheet.IsCsv());
        if (sheet.Format is not null && asCsv && !isDryRun)
        {
            throw RefusalException.InvalidField(
                "format",
                $"csv is for dry runs here. A stored {kind.Noun}'s CSV is at /v1/{kind.Noun}s/{{id}}?format=csv."
            );
        }

        if (AsyncPreference.IsIn(prefer))
        {
            var job = await queue.FindEarlierAttemptAsync(context.Caller(), cancellation)
                ?? await queue.EnqueueAsync(
                    new NewJob(kind.Noun, market.Id, ApiJson.Write(await OrderAsync())),
                    context.Caller(),
                    cancellation
                );
            return AsyncPreference.Applied(context, JobAnswer.Of(job, market));
        }

        var current =
            !isDryRun && await store.FindEarlierAttemptAsync(context.Caller(), cancellation) is { } earlier
                ? await reader.GetAsync<TPosition>(earlier, withScenarios: true, cancellation)
                : await kind.PlanAsync(await OrderAsync(), store.WriterFor(context.Caller()), new Work(), cancellation);
        var answer = kind.Answer(current);
        return !isDryRun ? TypedResults.Created($"/v1/{kind.Noun}s/{current.Entry.Id}", answer)
            : asCsv ? sheet.Styled(kind.Sheet(answer))
            : TypedResults.Ok(answer);

        async Task<EntryOrder<TRequest>> OrderAsync()
        {
            var date = call.DeliveryDate().ToDateOnly();
            return new(market.Id, date, await kind.FillAsync(body.Value, market, date, cancellation), isDryRun);
        }
    }

    public static async Task<Ok<Page<TAnswer>>> ListAsync(
        [AsParameters] DayCall call,
        [AsParameters] Paging paging,
        [Doc("Only this book's. Default: every book's.", EntryRequest.MainBook)] string? book,
        [Doc("false leaves request.model.scenarios out, which can take megabytes each. Default: true.", false)]
            bool? scenarios,
        IEntryKind<TRequest, TPosition, TAnswer> kind,
        BookReader reader
    )
    {
        var day = new BookDay(
            await call.SettingsAsync(),
            call.DeliveryDate(),
            book is null ? null : Input.Name("book", book)
        );
        return TypedResults.Ok(
            await paging.ReadAsync(
                (offset, count) =>
                    reader.ListAsync<TPosition>(day, offset, count, scenarios ?? true, call.Context.RequestAborted),
                kind.Answer
            )
        );
    }

    public static async Task<Results<RepeatedJson<TAnswer>, Csv>> GetLatestAsync(
        [AsParameters] DayCall call,
        [Doc(EntryRequest.BookDoc, EntryRequest.MainBook)] string? book,
        [AsParameters] SheetQuery sheet,
        IEntryKind<TRequest, TPosition, TAnswer> kind,
        BookReader reader
    )
    {
        var (market, date) = (await call.SettingsAsync(), call.DeliveryDate());
        var name = Input.Name("book", book ?? EntryRequest.MainBook);
        var day = new BookDay(market, date, name);
        return
            await reader.ListAsync<TPosition>(day, 0, 1, withScenarios: true, call.Context.RequestAborted)
                is [var latest]
            ? InFormat(latest, kind, sheet)
            : throw Unknown(
                kind,
                $"The book {Wording.Quote(name)} has no {kind.Noun} for {date.Iso()}. Make one first."
            );
    }

    public static async Task<Results<RepeatedJson<TAnswer>, Csv>> GetAsync(
        [Doc("The id that it was stored under.", Examples.Id)] string id,
        [AsParameters] SheetQuery sheet,
        IEntryKind<TRequest, TPosition, TAnswer> kind,
        BookReader reader,
        CancellationToken cancellation
    ) => InFormat(await FindAsync(id, kind, reader, cancellation), kind, sheet);

    /// <exception cref="RefusalException">There is none with that id.</exception>
    public static async Task<CurrentEntry<TPosition>> FindAsync(
        string id,
        IEntryKind<TRequest, TPosition, TAnswer> kind,
        BookReader reader,
        CancellationToken cancellation
    ) =>
        (Input.Id(id) is { } known ? await reader.FindAsync<TPosition>(known, withScenarios: true, cancellation) : null)
        ?? throw Unknown(kind, $"There is no {kind.Noun} {Wording.Quote(id)}.");

    private static RefusalException Unknown(IEntryKind<TRequest, TPosition, TAnswer> kind, string detail) =>
        new(RefusalKind.NotFound, $"unknown-{kind.Noun}", detail);

    private static Results<RepeatedJson<TAnswer>, Csv> InFormat(
        CurrentEntry<TPosition> current,
        IEntryKind<TRequest, TPosition, TAnswer> kind,
        SheetQuery sheet
    ) =>
        sheet.IsCsv()
            ? sheet.Styled(kind.Sheet(kind.Answer(current)))
            : new RepeatedJson<TAnswer>(current, () => kind.Answer(current));
}
