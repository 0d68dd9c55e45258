using System.Text.Json;
using SpreadDesk.Domain;
using SpreadDesk.Support;

namespace SpreadDesk.Benchmarks.Operations;

/// <summary>Writes to a book with one bid a day, on prices that make it buy in one hour and sell in another.</summary>
internal abstract class BookStream(string market) : WriteStream(market)
{
    private static readonly double[] Prices = [10, .. Enumerable.Repeat(50.0, 22), 110];

    protected Task<Reply> PostBidAsync(HttpClient client, int number) =>
        client.Post(
            BidsOf(number),
            new
            {
                orderType = "market",
                model = new { prices = Prices },
                battery = new { efficiency = 1, maxCycles = 1 },
            }
        );

    protected override async Task<Stored[]> FindAsync(HttpClient client, int count)
    {
        var found = new Stored[count];
        for (var number = 0; number < count; number++)
        {
            found[number] = Judge((await client.Get(BidsOf(number))).Expect(200).List("items"), number);
        }

        return found;
    }

    /// <param name="bids">Those of the write's day.</param>
    protected abstract Stored Judge(JsonElement[] bids, int number);

    private string BidsOf(int number) => $"{Url}/days/{DayOf(number).Iso()}/bids";
}

internal sealed class BidStream() : BookStream("BIDS")
{
    private readonly Dictionary<int, string> answers = [];

    protected override async Task<Reply> SendAsync(HttpClient client, int number)
    {
        var reply = Acknowledged(await PostBidAsync(client, number));
        answers[number] = reply.Text;
        return reply;
    }

    /// <summary>One that was acknowledged must read exactly as it was answered.</summary>
    protected override Stored Judge(JsonElement[] bids, int number) =>
        bids switch
        {
            [] => Stored.Absent,
            [var bid] when bid.List("orders").Length == 2 && $"{bid}" == answers.GetValueOrDefault(number, $"{bid}") =>
                Stored.Whole,
            _ => Stored.Half,
        };
}

/// <summary>Each reports both orders of a bid, which was made for it, as accepted.</summary>
internal sealed class FillsStream() : BookStream("FILLS")
{
    private readonly Dictionary<int, JsonElement> made = [];

    protected override async Task PrepareAsync(HttpClient client, int number) =>
        made[number] = Acknowledged(await PostBidAsync(client, number)).Json;

    protected override Task<Reply> SendAsync(HttpClient client, int number) =>
        client.Post(
            $"/v1/bids/{made[number].Text("id")}/fills",
            new { accepted = made[number].List("orders").Select(order => order.Text("id")) }
        );

    protected override Stored Judge(JsonElement[] bids, int number) =>
        bids switch
        {
            [] when !made.ContainsKey(number) => Stored.Absent,
            [var bid] when bid.IsNull("outcome") => Stored.Absent,
            [var bid] when bid.Text("outcome.basis") == "reported" && bid.List("outcome.accepted").Length == 2 =>
                Stored.Whole,
            _ => Stored.Half,
        };
}
