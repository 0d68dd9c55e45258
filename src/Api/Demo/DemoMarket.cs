using NodaTime;
using SpreadDesk.Api.Bids;
using SpreadDesk.Api.Books;
using SpreadDesk.Api.Hosting;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Books;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure;
using SpreadDesk.Infrastructure.Storage;

namespace SpreadDesk.Api.Demo;

/// <summary>Keeps the synthetic market supplied: prices up to today, and forecasts and a bid for tomorrow.</summary>
internal sealed class DemoMarket(
    StoreLifetime store,
    MarketStore markets,
    SeriesStore series,
    IEntryKind<BidRequest, BidPosition, BidAnswer> bids,
    BookStore books,
    IClock clock
) : BackgroundService
{
    private const int Years = 3;

    private static readonly TimeSpan CheckEvery = TimeSpan.FromSeconds(30);

    private readonly TaskCompletionSource<LocalDate> prepared = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>Gives tomorrow's date once its bid is stored, and so its model fitted.</summary>
    public Task<LocalDate> Prepared => prepared.Task;

    private LocalDate Tomorrow => SyntheticMarket.Market.DateOf(clock.GetCurrentInstant()).PlusDays(1);

    /// <summary>Before the service listens, so that no client finds the market empty.</summary>
    public override async Task StartAsync(CancellationToken cancellationToken)
    {
        if (store.Ready.IsCompleted)
        {
            await SupplyAsync(Tomorrow, cancellationToken);
        }

        await base.StartAsync(cancellationToken);
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        await store.Ready.WaitAsync(stoppingToken);
        for (LocalDate? served = null; ; await Task.Delay(CheckEvery, stoppingToken))
        {
            var tomorrow = Tomorrow;
            try
            {
                if (served != tomorrow)
                {
                    await SupplyAsync(tomorrow, stoppingToken);
                    await BidAsync(tomorrow, stoppingToken);
                    served = tomorrow;
                }
            }
            catch (Exception exception) when (exception is RefusalException || DatabaseOutage.Caused(exception))
            {
                // Tried again at the next check. A request for a bid meanwhile gets the reason.
            }

            prepared.TrySetResult(tomorrow);
        }
    }

    /// <summary>With the defaults, as on the page. When the day has a bid already, this only fits the model.</summary>
    private async Task BidAsync(LocalDate tomorrow, CancellationToken cancellation)
    {
        var (market, date) = (SyntheticMarket.Market, tomorrow.ToDateOnly());
        var stored = await books.ListAsync<BidPosition>(new(market, tomorrow, Book: null), 0, 1, cancellation);
        var request = await bids.FillAsync(new BidRequest(), market, date, cancellation);
        await bids.PlanAsync(
            new(market.Id, date, request, DryRun: stored.Count > 0),
            books.WriterFor(Caller.Service),
            new Work { Cancellation = cancellation },
            cancellation
        );
    }

    /// <summary>Adds only what is missing, so that whatever a user has posted to the market stays.</summary>
    private async Task SupplyAsync(LocalDate tomorrow, CancellationToken cancellation)
    {
        var id = SyntheticMarket.Market.Id;
        await markets.PutAsync(
            id,
            present =>
                present is { IsSynthetic: false }
                    ? throw new StartupException(
                        $"--demo would put generated data into your own market {id}. Use another database for the demo."
                    )
                    : present ?? SyntheticMarket.Market,
            Caller.Service,
            cancellation
        );

        var (generator, first, data) = (
            new SyntheticMarket(),
            tomorrow.PlusYears(-Years),
            await series.LoadAsync(id, cancellation)
        );
        var generated = generator
            .Drivers(new DateInterval(first, tomorrow))
            .Append(generator.Prices(new DateInterval(first, tomorrow.PlusDays(-1))));
        await series.WriteAsync(
            id,
            new SeriesBatch([.. generated.Select(values => Missing(values, data))], "demo"),
            Caller.Service,
            cancellation
        );
    }

    private static SeriesValues Missing(SeriesValues values, MarketData data)
    {
        var first = values.Points[0].Quarter;
        var stored = data.Log.Grid(values.Series, first, values.Points[^1].Quarter - first + 1, Instant.MaxValue);
        return values with { Points = [.. values.Points.Where(point => !stored[point.Quarter - first].HasValue)] };
    }
}
