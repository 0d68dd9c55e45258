using NodaTime;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Infrastructure.Import.Cells;

internal enum DateForm : byte
{
    None,
    Certain,

    /// <summary>Like 01/02/2024: day and month are as read with the day first, and may have to change places.</summary>
    EitherOrder,
}

/// <summary>A date, a time of day or both, as a cell writes them.</summary>
/// <param name="Second">Of the day, up to 24:00.</param>
/// <param name="SaysCet">The offset comes from the letters CET, which people also write in summer.</param>
internal readonly record struct Stamp(
    DateForm Date,
    short Year,
    byte Month,
    byte Day,
    int Second = 0,
    Offset? Offset = null,
    bool SaysCet = false
)
{
    public const int SecondsPerDay = NodaConstants.SecondsPerDay;
    public const int MinutesPerDay = NodaConstants.MinutesPerDay;

    public bool HasDate => Date != DateForm.None;

    /// <summary>The order that the date proves its file to have.</summary>
    public DateOrder? Proof =>
        Date != DateForm.EitherOrder ? null
        : Day > 12 ? DateOrder.DayFirst
        : Month > 12 ? DateOrder.MonthFirst
        : null;

    public bool IsAmbiguous => Date == DateForm.EitherOrder && Proof is null && Day != Month;

    public static Stamp Of(DateTime time, Offset? offset = null) =>
        new(
            DateForm.Certain,
            (short)time.Year,
            (byte)time.Month,
            (byte)time.Day,
            (int)time.TimeOfDay.TotalSeconds,
            offset
        );

    /// <returns>Null if the calendar has no such day, or no market has.</returns>
    public LocalDateTime? ToLocal(DateOrder order)
    {
        var (month, day) = Date == DateForm.EitherOrder && order == DateOrder.MonthFirst ? (Day, Month) : (Month, Day);
        return
            Year >= Market.EarliestDate.Year
            && Year <= Market.LatestDate.Year
            && month is >= 1 and <= 12
            && day >= 1
            && day <= DateTime.DaysInMonth(Year, month)
            ? new LocalDate(Year, month, day).AtMidnight().PlusSeconds(Second)
            : null;
    }

    /// <summary>
    /// The length up to an end, if that is 15, 30 or 60 minutes or whole days, and otherwise 0. The times of day
    /// decide, because SMARD dates one end a day early each spring.
    /// </summary>
    public int MinutesUntil(Stamp end)
    {
        var shift = Offset is { } from && end.Offset is { } to ? from.Seconds - to.Seconds : 0;
        return ((end.Second - Second + shift + (3 * SecondsPerDay)) % SecondsPerDay) switch
        {
            (900 or 1800 or 3600) and var seconds => seconds / 60,
            0 when end.HasDate && (end.Month, end.Day) != (Month, Day) => MinutesPerDay,
            _ => 0,
        };
    }
}
