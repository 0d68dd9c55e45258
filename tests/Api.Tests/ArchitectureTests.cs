using SpreadDesk.Api.Hosting;
using SpreadDesk.Domain.Backtesting;
using SpreadDesk.Domain.Bidding;
using SpreadDesk.Domain.Forecasting;
using SpreadDesk.Domain.Scheduling;
using SpreadDesk.Domain.Trading;
using SpreadDesk.Support;

namespace SpreadDesk.Api.Tests;

public sealed class ArchitectureTests
{
    [Fact]
    public void Routes_and_jobs_forecast_plan_and_backtest_only_through_use_cases()
    {
        var used = CompiledCode.MembersUsedBy(typeof(DeskApplication).Assembly);

        string[] forbidden =
        [
            $"{typeof(IForecastModel).FullName}.{nameof(IForecastModel.Forecast)}",
            $"{typeof(IForecastModel).FullName}.{nameof(IForecastModel.Prepare)}",
            $"{typeof(Scheduler).FullName}.",
            $"{typeof(Bidder).FullName}.{nameof(Bidder.Bid)}",
            $"{typeof(Backtest).FullName}.{nameof(Backtest.Run)}",
            $"{typeof(Cores).FullName}.",
        ];
        Assert.Contains($"{typeof(Planner).FullName}.{nameof(Planner.BidAsync)}", used);
        Assert.DoesNotContain(used, name => forbidden.Any(prefix => name.StartsWith(prefix, StringComparison.Ordinal)));
    }
}
