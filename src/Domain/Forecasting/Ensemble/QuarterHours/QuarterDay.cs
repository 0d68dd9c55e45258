using SpreadDesk.Domain.Forecasting.Ensemble.Curves;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Forecasting.Ensemble.QuarterHours;

/// <summary>Curves of 96 quarter-hours on the clock, and how each quarter departs from its hour's mean.</summary>
internal static class QuarterDay
{
    public const int PerHour = 4;
    public const int Quarters = PerHour * ClockDay.Hours;

    /// <summary>Hourly prices repeated four times say nothing about quarter-hours.</summary>
    public static bool HasQuarterPrices(MarketDay day)
    {
        var prices = day.Price.Stored;
        for (
            var quarter = 1;
            quarter < prices.Length && day.Price is { IsComplete: true, Resolution: Resolution.QuarterHour };
            quarter++
        )
        {
            if (quarter % PerHour != 0 && prices[quarter] != prices[quarter - 1])
            {
                return true;
            }
        }

        return false;
    }

    public static double[] OnClock(MarketDay day, Series series) =>
        day.Day.ToClock(day[series].At(Resolution.QuarterHour), Resolution.QuarterHour);

    public static double[] Departures(double[] quarters) =>
        [.. quarters.Chunk(PerHour).SelectMany(hour => hour.Select(value => value - hour.Average()))];

    /// <summary>The change in an hour.</summary>
    public static double Slope(double[] hours, int hour) =>
        ClockDay.Ramp(hours, hour) / (hour is 0 or ClockDay.Hours - 1 ? 1 : 2);

    /// <summary>The departures of the parabola that has an hour's mean and those of its neighbours.</summary>
    public static double[] SmoothDepartures(double[] hours)
    {
        var quarters = new double[Quarters];
        for (var quarter = 0; quarter < Quarters; quarter++)
        {
            var (hour, offset) = (quarter / PerHour, ((quarter % PerHour) - 1.5) / PerHour);
            var (before, after) = (ClockDay.AtOrEdge(hours, hour - 1), ClockDay.AtOrEdge(hours, hour + 1));
            var bend = hour is 0 or ClockDay.Hours - 1 ? 0 : before + after - (2 * hours[hour]);
            quarters[quarter] = (Slope(hours, hour) * offset) + (bend * offset * offset / 2);
        }

        return Departures(quarters);
    }
}
