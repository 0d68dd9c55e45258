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

    /// <summary>A fault is also tried after it has been stored on this many days in a row.</summary>
    private const int LastingDays = 7;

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
            $"\n{"Fault stopped, %",-34}{"All",6}{"8th day",8}{string.Concat(zones.Select(zone => $" {zone.Name}"))}"
        );
        foreach (var fault in InputFaults.All)
        {
            var counts = Array.ConvertAll(zones, zone => Caught(fault, zone.Days, IsScored, daysBefore: 0));
            var lasting = zones.Select(zone => Caught(fault, zone.Days, IsScored, LastingDays));
            var byZone = zones.Zip(counts, (zone, count) => Percent([count]).PadLeft(zone.Name.Length + 1));
            Console.WriteLine(
                $"{fault.Name,-34}{Percent(counts),6}{Percent([.. lasting]),8}{string.Concat(byZone)}"
            );
        }

        return Task.CompletedTask;
    }

    private static bool IsStop(InputCheck check) => check.Severity == Severity.Stop;

    private static bool HasStop(InputCheck[] checks) => checks.Any(IsStop);

    private static string Percent((int Caught, int Tried)[] counts) =>
        counts.Sum(count => count.Tried) is > 0 and var tried
            ? Math.Floor(100.0 * counts.Sum(count => count.Caught) / tried).Text()
            : "-";

    /// <summary>On days of 24 hours whose series is whole and not all zero, after two months of history.</summary>
    /// <param name="daysBefore">How many of the days before have the fault too.</param>
    private static (int Caught, int Tried) Caught(
        InputFault fault,
        MarketDay[] days,
        Func<MarketDay, bool> isScored,
        int daysBefore
    )
    {
        var (caught, tried) = (0, 0);
        for (var index = 60; index < days.Length; index += DaysBetweenFaults)
        {
            if (isScored(days[index]) && days[(index - daysBefore - 1)..(index + 1)].All(CanSpoil))
            {
                var year = days[Math.Max(0, index - Evidence.YearDays)..(index + 1)];
                for (var spoilt = year.Length - 1 - daysBefore; spoilt < year.Length; spoilt++)
                {
                    year[spoilt] = fault.On(year[spoilt], year[spoilt - 1]);
                }

                var checks = DayChecks.Of(new ProfiledDays(year), year.Length - 1);
                caught += checks.Any(check => check.Series == fault.Series && IsStop(check)) ? 1 : 0;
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
