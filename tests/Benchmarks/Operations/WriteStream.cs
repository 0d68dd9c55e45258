using NodaTime;
using SpreadDesk.Support;

namespace SpreadDesk.Benchmarks.Operations;

/// <summary>What is found of one write after the crashes.</summary>
internal enum Stored
{
    Absent,
    Whole,
    Half,
}

/// <summary>
/// Numbered writes of one kind, one after another, to a market of their own. Each covers days that no other does, so
/// that afterwards the market shows how much of each is there.
/// </summary>
internal abstract class WriteStream(string market)
{
    private static readonly LocalDate FirstDay = new(1990, 1, 1);

    private readonly List<bool> acknowledged = [];
    private bool isPrepared;

    public int Answered { get; private set; }

    protected string Url => $"/v1/markets/{market}";

    public async Task CreateMarketAsync(HttpClient client) =>
        (await client.Put(Url, new { timeZone = "UTC", holidays = "none" })).Expect(200);

    /// <summary>Makes one write undisturbed, and stores what the next one needs.</summary>
    public async Task WriteAndPrepareAsync(HttpClient client)
    {
        await WriteAsync(client);
        await PrepareAsync(client, acknowledged.Count);
        isPrepared = true;
    }

    /// <summary>
    /// Ends at the first write that gets no answer or a 503, and takes any other refusal for a fault.
    /// </summary>
    public async Task WriteUntilFailureAsync(HttpClient client)
    {
        try
        {
            while (true)
            {
                await WriteAsync(client);
            }
        }
        catch (Exception exception)
            when (exception is HttpRequestException or OperationCanceledException or ObjectDisposedException)
        {
            // The crash.
        }
    }

    /// <returns>Whether every acknowledged write is whole, and every other whole or absent.</returns>
    public async Task<bool> AuditAsync(HttpClient client)
    {
        var found = acknowledged.Zip(await FindAsync(client, acknowledged.Count)).ToArray();
        var lost = found.Count(write => write is (true, not Stored.Whole));
        var halves = found.Count(write => write is (_, Stored.Half));
        Console.WriteLine(
            $"{market}: {found.Count(write => write.First)} acknowledged, {lost} lost; "
                + $"{found.Count(write => !write.First)} cut off, "
                + $"of which {found.Count(write => write is (false, Stored.Whole))} stored whole; {halves} half stored"
        );
        return (lost, halves) == (0, 0);
    }

    protected static LocalDate DayOf(int number) => FirstDay.PlusDays(number);

    /// <exception cref="HttpRequestException">The database is away.</exception>
    protected static Reply Acknowledged(Reply reply)
    {
        if (reply.Status is not (200 or 201))
        {
            reply.ExpectProblem(503, "unavailable");
            throw new HttpRequestException(reply.Text);
        }

        return reply;
    }

    /// <summary>Stores what a write rests on, such as the bid whose fills it reports.</summary>
    protected virtual Task PrepareAsync(HttpClient client, int number) => Task.CompletedTask;

    protected abstract Task<Reply> SendAsync(HttpClient client, int number);

    /// <summary>What is there of each of the first writes.</summary>
    protected abstract Task<Stored[]> FindAsync(HttpClient client, int count);

    private async Task WriteAsync(HttpClient client)
    {
        var (number, wasPrepared) = (acknowledged.Count, isPrepared);
        acknowledged.Add(false);
        isPrepared = false;
        if (!wasPrepared)
        {
            await PrepareAsync(client, number);
        }

        Acknowledged(await SendAsync(client, number));
        acknowledged[number] = true;
        Answered++;
    }
}
