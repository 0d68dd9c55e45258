using SpreadDesk.Domain.Books;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Domain.Scheduling;
using SpreadDesk.Domain.Warranty;

namespace SpreadDesk.Domain.Trading;

/// <summary>What a book's earlier days mean for a new one.</summary>
/// <param name="Strategy">The request's, with the charge that the day starts at.</param>
/// <param name="Carried">Null unless the request starts from the book, and the book has an earlier day.</param>
internal sealed record BookState(Strategy Strategy, CarriedCharge? Carried, IReadOnlyList<string> Warnings)
{
    /// <summary>By the year's earlier days; read only for a battery with a yearly budget.</summary>
    public IReadOnlyList<CycleUse> CyclesUsed { get; init; } = [];

    /// <exception cref="RefusalException">The day starts from a bid whose outcome is not known yet.</exception>
    public static async Task<BookState> ReadAsync(
        TrackRecordReader records,
        MarketData data,
        PlanRequest request,
        CancellationToken cancellation
    )
    {
        var caution = await records.WarningAsync(data, request.Book, request.Date, cancellation);
        var state = new BookState(request.Strategy, Carried: null, caution is null ? [] : [caution]);
        if (request.Strategy.Battery is { Settings.CyclesPerYear: not null } battery)
        {
            state = state with
            {
                CyclesUsed = await records.CyclesUsedAsync(data, request.Book, request.Date, battery, cancellation),
            };
        }

        return request.StartsFromBook
            ? state.StartingAt(await records.LastChargeAsync(data, request.Book, request.Date, cancellation), request)
            : state;
    }

    private BookState StartingAt(CarriedCharge? last, PlanRequest request)
    {
        if (last is null)
        {
            return Warning("The book has no earlier day, so this one starts at the battery's own starting charge.");
        }

        var chargeMwh = last.ChargeMwh
            ?? throw RefusalException.InsufficientHistory(
                $"To start where the book ended, the outcome of its bid for {last.Date.Iso()} must be known. "
                    + "Report its fills, or store that day's prices.",
                new MissingData(DataKind.Prices, request.Market, last.Date)
            );
        var battery = Strategy.Battery.StartingAt(chargeMwh);
        var state = this with { Strategy = Strategy with { Battery = battery }, Carried = last };
        if (last.Date.PlusDays(1) < request.Date)
        {
            state = state.Warning(
                $"The book's last day is {last.Date.Iso()}. The battery is taken to hold still what it held then, "
                    + $"{chargeMwh.Text()} MWh."
            );
        }

        return Math.Abs(battery.StartMwh - chargeMwh) > 1e-6
            ? state.Warning(
                $"The book's last day ended at {chargeMwh.Text()} MWh, which this battery cannot hold. "
                    + $"It starts at {battery.StartMwh.Text()} MWh."
            )
            : state;
    }

    private BookState Warning(string warning) => this with { Warnings = [.. Warnings, warning] };
}
