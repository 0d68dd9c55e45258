using System.Text.Json.Serialization;
using NodaTime;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Scheduling;

/// <summary>When something holds for a battery. The end is exclusive.</summary>
[JsonDerivedType(typeof(Daily), "daily")]
[JsonDerivedType(typeof(Once), "once")]
internal abstract record TimeRange
{
    public abstract bool Overlaps(Slot slot);

    /// <exception cref="RefusalException">It ends before it starts.</exception>
    public void Check(string field)
    {
        if (this is Once once && once.To <= once.From)
        {
            throw RefusalException.InvalidField($"{field}.to", $"must be after '{field}.from'.");
        }
    }

    /// <summary>
    /// Every day between two clock times; it runs over midnight when <paramref name="To"/> is not after
    /// <paramref name="From"/>.
    /// </summary>
    internal sealed record Daily(LocalTime From, LocalTime To) : TimeRange
    {
        public override bool Overlaps(Slot slot) =>
            From == To
            || Clockwise(From, slot.Start.TimeOfDay) < Clockwise(From, To)
            || Clockwise(slot.Start.TimeOfDay, From) < slot.Minutes * NodaConstants.NanosecondsPerMinute;

        private static long Clockwise(LocalTime from, LocalTime to) =>
            (to.NanosecondOfDay - from.NanosecondOfDay + NodaConstants.NanosecondsPerDay)
            % NodaConstants.NanosecondsPerDay;
    }

    internal sealed record Once(Instant From, Instant To) : TimeRange
    {
        public override bool Overlaps(Slot slot) =>
            From < slot.Start.PlusMinutes(slot.Minutes).ToInstant() && slot.Start.ToInstant() < To;
    }
}
