using NodaTime;

namespace SpreadDesk.Domain.Markets;

/// <summary>What a series was on the days before one, laid on that day's slots by clock time. NaN is missing.</summary>
/// <param name="Low">In each slot, the 10% quantile of the last four weeks' whole days.</param>
/// <param name="High">Their 90% quantile.</param>
internal sealed record UsualDay(double[] Yesterday, double[] Low, double[] Median, double[] High)
{
    public const int Days = 28;

    public static UsualDay Of(MarketData data, Series series, LocalDate date, Resolution resolution)
    {
        var slots = data.Day(date).Day.Slots(resolution);
        var past = Enumerable.Range(1, Days).Select(back => data.Day(date.PlusDays(-back))).ToArray();
        var whole = past.Where(day => day[series].IsComplete).Select(OnSlots).ToArray();
        var sorted = slots.Select((_, slot) => whole.Select(day => day[slot]).Order().ToArray()).ToArray();
        return new UsualDay(OnSlots(past[0]), Quantile(0.1), Quantile(0.5), Quantile(0.9));

        double[] OnSlots(MarketDay day)
        {
            var clock = day.Day.IsTradable ? day.Day.ToClock(day[series].At(resolution), resolution) : null;
            return [.. slots.Select(slot => clock?[slot.ClockIndex] ?? double.NaN)];
        }

        double[] Quantile(double share) =>
            Array.ConvertAll(sorted, own =>
                own.Length == 0 ? double.NaN : own[(int)Math.Round(share * (own.Length - 1))]
            );
    }
}
