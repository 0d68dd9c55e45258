using System.Diagnostics;
using NodaTime;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Checks;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Support;

namespace SpreadDesk.Benchmarks.Checks;

internal sealed class ChecksBenchmark : IBenchmark
{
    /// <summary>The thresholds were chosen on the days before this.</summary>
    private static readonly LocalDate FirstScored = new(2024, 1, 1);

    /// <summary>Each fault is tried on every fifth day, which passes through all the days of the week.</summary>
    private const int DaysBetweenFaults = 5;

    public string Name => "checks";

    public string Description =>
        "True days stopped, by zone, and faults caught, from 2024 on. 'tuning' takes the years before; 'list' shows "
        + "each stop.";

    public Task RunAsync(string[] arguments)
    {
        var isTuning = arguments.Contains("tuning");
        bool IsScored(MarketDay day) => day.Date < FirstScored == isTuning;
        var zones = Zones().Where(zone => zone.Days.Any(IsScored)).ToArray();
        Console.WriteLine($"{"Zone",-22}{"Days",6}{"Stopped",9}{"Share",8}{"Noted",7}{"ms",6}");
        foreach (var (name, days) in zones)
        {
            var watch = Stopwatch.StartNew();
            var all = Screening.Checks(days, 0);
            watch.Stop();
            var checks = all.Where((_, index) => IsScored(days[index])).ToArray();
            var (stopped, noted) = (checks.Count(HasStop), checks.Count(day => day.Length > 0 && !HasStop(day)));
            Console.WriteLine(
                $"{name,-22}{checks.Length,6}{stopped,9}{(double)stopped / checks.Length,8:P2}{noted,7}"
                    + $"{watch.ElapsedMilliseconds,6}"
            );
            foreach (
                var stop in checks.SelectMany(day => day).Where(check => IsStop(check) && arguments.Contains("list"))
            )
            {
                Console.WriteLine($"    {stop.Code}: {stop.Detail}");
            }
        }

        Console.WriteLine(
            $"\n{"Fault stopped, %",-34}{"All",6}{string.Concat(zones.Select(zone => $" {zone.Name}"))}"
        );
        foreach (var fault in InputFaults.All)
        {
            var counts = Array.ConvertAll(zones, zone => Caught(fault, zone.Days, IsScored));
            var byZone = zones.Zip(counts, (zone, count) => Percent(count).PadLeft(zone.Name.Length + 1));
            var pooled = (counts.Sum(count => count.Caught), counts.Sum(count => count.Tried));
            Console.WriteLine($"{fault.Name,-34}{Percent(pooled),6}{string.Concat(byZone)}");
        }

        return Task.CompletedTask;
    }

    private static bool IsStop(InputCheck check) => check.Severity == Severity.Stop;

    private static bool HasStop(InputCheck[] checks) => checks.Any(IsStop);

    private static string Percent((int Caught, int Tried) count) =>
        count.Tried == 0 ? "-" : Math.Floor(100.0 * count.Caught / count.Tried).Text();

    /// <summary>On days of 24 hours whose series is whole and not all zero, after two months of history.</summary>
    private static (int Caught, int Tried) Caught(InputFault fault, MarketDay[] days, Func<MarketDay, bool> isScored)
    {
        var (caught, tried) = (0, 0);
        for (var index = 60; index < days.Length; index += DaysBetweenFaults)
        {
            var (day, yesterday) = (days[index], days[index - 1]);
            if (isScored(day) && CanSpoil(day) && CanSpoil(yesterday))
            {
                MarketDay[] year = [.. days[Math.Max(0, index - Evidence.YearDays)..index], fault.On(day, yesterday)];
                caught += HasStop([
                    .. DayChecks
                        .Of(new ProfiledDays(year), year.Length - 1)
                        .Where(check => check.Series == fault.Series),
                ])
                    ? 1
                    : 0;
                tried++;
            }
        }

        return (caught, tried);

        bool CanSpoil(MarketDay day) =>
            day.Day.HourCount == 24 && day[fault.Series].IsComplete && day[fault.Series].Stored.ContainsAnyExcept(0);
    }

    private static IEnumerable<(string Name, MarketDay[] Days)> Zones()
    {
        yield return ("DE-2012", DaysOf(RealData.PaperYears));
        yield return ("DE-LU", DaysOf(RealData.WithQuarterHours));
        foreach (var zone in (string[])["FR", "NL", "PL", "HU", "AT", "FI", "EE"])
        {
            yield return ($" {zone}", DaysOf(ZoneData.Hourly(zone)));
        }

        foreach (var zone in (string[])["DE-LU", "FR", "NL", "FI"])
        {
            yield return ($"{zone}-prices", DaysOf(ZoneData.PricesOnly(zone)));
        }

        var weather = RealData.Read("de-weather-2022-2025.csv");
        yield return ("DE-weather", DaysOf(new MarketData(RealData.Germany).With(weather, RealData.LoadedAt)));
    }

    private static MarketDay[] DaysOf(MarketData data) =>
        [.. (data.Span(data.Log.Present[0]) ?? Enumerable.Empty<LocalDate>()).Select(date => data.Day(date))];
}
