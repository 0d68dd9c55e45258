using NodaTime;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Infrastructure.Jobs;

/// <summary>A kind of job that can be set to run every day, and is retried until its delivery day is served.</summary>
internal interface IDailyJobHandler : IJobHandler
{
    /// <summary>Whether a day that is done stays so when the job is set to a later time of that day.</summary>
    bool IsOnceADay { get; }

    /// <summary>Whether a <see cref="Shortcoming"/> calls for another attempt, or only stays on record.</summary>
    bool RetriesShortcomings => true;

    /// <summary>No retry starts from then on.</summary>
    Instant Deadline(DeliveryDay day);

    Duration RetryDelay(int attemptsMade, Duration untilDeadline);

    /// <summary>The request of one attempt's job, from that of the daily job.</summary>
    string AttemptRequest(string request, LocalDate date, int attemptsMade);

    /// <summary>What an attempt whose job is done has still left undone for the day, if anything.</summary>
    JobProblem? Shortcoming(string result, LocalDate date) => null;
}
