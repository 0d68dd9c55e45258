using System.Threading.Channels;
using Microsoft.Extensions.DependencyInjection;
using NodaTime;
using SpreadDesk.Api.Tests.Harness;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure.Jobs;
using SpreadDesk.Infrastructure.Storage;

namespace SpreadDesk.Api.Tests.Operations;

/// <summary>A kind of job whose parts wait until the test lets them go, and then give their input back.</summary>
internal sealed class TestJobs : IDailyJobHandler
{
    public const string Name = "test";

    private readonly TaskCompletionSource released = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Channel<string> started = Channel.CreateUnbounded<string>();
    private readonly Channel<string> interrupted = Channel.CreateUnbounded<string>();

    public string Kind => Name;

    public JobLane Lane => JobLane.Batch;

    public bool IsOnceADay => false;

    /// <summary>How many parts have started that the test has not yet waited for.</summary>
    public int UnseenStarts => started.Reader.Count;

    /// <returns>The job's URL.</returns>
    public static async Task<string> QueueAsync(Desk desk, params string[] parts)
    {
        var job = new NewJob(Name, "DE-LU", "{}") { Parts = parts };
        var queue = desk.Services.GetRequiredService<JobQueue>();
        return $"/v1/jobs/{(await queue.EnqueueAsync(job, new Caller("tester"), default)).Id}";
    }

    public void AddTo(IServiceCollection services) => services.AddSingleton<IJobHandler>(this);

    /// <summary>Lets every part go, now and later; with a failure, each throws it.</summary>
    public TestJobs Release(Exception? failure = null)
    {
        _ = failure is null ? released.TrySetResult() : released.TrySetException(failure);
        return this;
    }

    /// <returns>The input of the next part to start.</returns>
    public Task<string> StartedAsync() => NextAsync(started);

    public Task<string> InterruptedAsync() => NextAsync(interrupted);

    public async Task<string> RunAsync(JobPart part, CancellationToken cancellation)
    {
        started.Writer.TryWrite(part.Input);
        try
        {
            await released.Task.WaitAsync(cancellation);
            return part.Input;
        }
        catch (OperationCanceledException)
        {
            interrupted.Writer.TryWrite(part.Input);
            throw;
        }
    }

    public Instant Deadline(DeliveryDay day) => day.Start;

    public Duration RetryDelay(int attemptsMade, Duration untilDeadline) => Duration.FromHours(1);

    public string AttemptRequest(string request, LocalDate date, int attemptsMade) => request;

    public string Conclude(Job job, IReadOnlyList<string> outputs) => $"[{string.Join(',', outputs)}]";

    /// <summary>The limit only ends a hang.</summary>
    private static Task<string> NextAsync(Channel<string> events) =>
        events.Reader.ReadAsync().AsTask().WaitAsync(TimeSpan.FromMinutes(3));
}
