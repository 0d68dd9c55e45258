using SpreadDesk.Api.Http;
using SpreadDesk.Api.Jobs;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Books;
using SpreadDesk.Infrastructure.Jobs;
using SpreadDesk.Infrastructure.Storage;

namespace SpreadDesk.Api.Books;

/// <summary>A schedule or a bid asked for with <c>Prefer: respond-async</c>.</summary>
internal sealed class EntryJob<TRequest, TPosition, TAnswer>(
    IEntryKind<TRequest, TPosition, TAnswer> kind,
    BookStore store
) : IJobHandler, IResultRoute
    where TPosition : Position
{
    public string Kind => kind.Noun;

    public JobLane Lane => JobLane.Live;

    public async Task<string> RunAsync(JobPart part, CancellationToken cancellation)
    {
        var planned = await kind.PlanAsync(
            ApiJson.Read<EntryOrder<TRequest>>(part.Job.Request),
            store.WriterFor(part.Job.CallerOfOutcome()),
            new Work { Cancellation = cancellation, Progress = part.Progress },
            cancellation
        );
        return ApiJson.Write(kind.Answer(planned));
    }

    public string? ResultUrl(Job job) =>
        job.Result is { } result && ApiJson.Read<Identified>(result).Id is { } id ? $"/v1/{kind.Noun}s/{id}" : null;

    private sealed record Identified(Guid? Id);
}
