using NodaTime;

namespace SpreadDesk.Domain.Forecasting.Paper;

/// <summary>
/// The days that a day's specification and its fit are made from. Both are renewed on fixed dates of the calendar, so a
/// live request and any part of any backtest arrive at the same ones. Each leaves out the oldest days, which would fall
/// out of the window of the last day that it serves.
/// </summary>
internal sealed record FitPlan(Window Specification, Window Fit, IReadOnlyList<string> Warnings)
{
    public const int FewestDays = 56;

    private static readonly LocalDate Epoch = new(1970, 1, 1);

    /// <param name="past">The day's whole window, with at least <see cref="FewestDays"/> usable days.</param>
    public static FitPlan For(LocalDate date, Window past, PaperSettings settings)
    {
        var longest = settings.WindowDays / 4;
        var period = Math.Min(settings.RespecifyEveryDays, longest);
        string[] warnings =
            Math.Max(settings.RespecifyEveryDays, settings.RefitEveryDays) > longest
                ?
                [
                    $"A window of {settings.WindowDays} days is too short to keep a fit as long as asked, so it is "
                        + $"renewed every {longest} days.",
                ]
                : [];

        // A young history had too little in it on the last date of the usual calendar, and follows a weekly or a daily
        // one.
        var enough = Math.Max(FewestDays, past.Usable.Length / 2);
        return new[] { period, Math.Min(period, 7), 1 }
            .Select(respecifyEvery =>
            {
                var refitEvery = Math.Min(settings.RefitEveryDays, respecifyEvery);
                var specified = LastRenewal(date, respecifyEvery);
                var fitted = LocalDate.Max(specified, LastRenewal(date, refitEvery));
                return new FitPlan(Serving(specified, respecifyEvery), Serving(fitted, refitEvery), warnings);
            })
            .First(plan => Math.Min(plan.Specification.Usable.Length, plan.Fit.Usable.Length) >= enough);

        Window Serving(LocalDate first, int days) =>
            past.Between(first.PlusDays(days - 1 - settings.WindowDays), first);
    }

    private static LocalDate LastRenewal(LocalDate date, int every) =>
        date.PlusDays(-(((Period.DaysBetween(Epoch, date) % every) + every) % every));
}
