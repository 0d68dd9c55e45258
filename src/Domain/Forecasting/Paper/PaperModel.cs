using SpreadDesk.Domain.Distributions.Families;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Forecasting.Paper;

/// <summary>The model of Abramova and Bunn (2021): one GAMLSS for each of the 276 hourly spreads.</summary>
internal sealed class PaperModel(PaperSettings settings) : IForecastModel
{
    public const string Name = "paper";

    /// <summary>
    /// Part of every key. Raise it with any change to the numbers that a fit gives, or to how one is stored.
    /// </summary>
    private const string Method = "paper 4";

    private const long BackgroundBytes = 80_000;

    private readonly Family[] families = settings.Validate();

    public void CheckServes(Resolution resolution)
    {
        if (resolution != Resolution.Hour)
        {
            throw RefusalException.InvalidField(
                "resolution",
                "must be hour for the paper model, which forecasts hourly spreads only. "
                    + "Use the ensemble model for quarter-hours."
            );
        }
    }

    public IDayForecast Forecast(ForecastInputs inputs, FitCache fits, Work work)
    {
        var days = Past(inputs);
        var drivers = DriverSet.For(inputs, days);
        var past = new Window(days, drivers.Drivers);
        var fitted = Fit(inputs, past, fits, work.Stage(0, 0.98));
        return new PaperForecast(
            inputs,
            ClockHistory.Following(past, inputs.Today),
            fitted,
            drivers.Warnings,
            work.Stage(0.98, 1)
        );
    }

    public void Prepare(ForecastInputs inputs, FitCache fits, Work work)
    {
        var days = Past(inputs);
        Fit(inputs, new Window(days, DriverSet.Expected(inputs, days).Drivers), fits, work);
    }

    private static T[] ForEachSpread<T>(ClockHistory history, Work work, Func<SpreadFitter, int, T> fit)
    {
        var results = new T[ClockHistory.Pairs.Length];
        work.For(
            results.Length,
            () => new SpreadFitter(history),
            (spread, fitter) => results[spread] = fit(fitter, spread)
        );
        return results;
    }

    private MarketDay[] Past(ForecastInputs inputs)
    {
        CheckServes(inputs.Resolution);
        var days = inputs.Past(settings.WindowDays);
        RequireHistory(inputs, new Window(days, []));
        return days;
    }

    private void RequireHistory(ForecastInputs inputs, Window past)
    {
        if (past.Usable.Length < FitPlan.FewestDays)
        {
            var date = inputs.Day.Date;
            var needs = Wording.List([
                "prices",
                "the day before's prices",
                .. past.Drivers.Select(driver => driver.Name()),
            ]);
            throw RefusalException.InsufficientHistory(
                $"The paper model needs {FitPlan.FewestDays} days that have {needs} between "
                    + $"{date.PlusDays(-settings.WindowDays).Iso()} and "
                    + $"{date.PlusDays(-1).Iso()}; there are {past.Usable.Length}. "
                    + "Import more history, then ask again.",
                new MissingData(DataKind.History, inputs.Day.Market.Id)
            );
        }
    }

    private FittedSpreads Fit(ForecastInputs inputs, Window past, FitCache fits, Work work)
    {
        inputs.RequireYesterday(past.Days);
        RequireHistory(inputs, past);
        var plan = FitPlan.For(inputs.Day.Date, past, settings);
        var specificationKey = plan.Specification.After(
            families.Aggregate(Fingerprint.Of(Method), (key, family) => key.With(family.Name))
        );
        var specification = fits.Stored(specificationKey, () =>
            Specify(plan.Specification.OnClock(), work.Stage(0, 0.95))
        );

        var fitKey = plan.Fit.After(specificationKey);
        var history = new Lazy<ClockHistory>(plan.Fit.OnClock);
        var fit = fits.Stored(fitKey, () =>
            new DailyFit(
                ForEachSpread(history.Value, work.Stage(0.95, 1), (fitter, spread) =>
                    fitter.Refit(ClockHistory.Pairs[spread], specification.Spreads[spread])
                )
            )
        );
        var background = fits.Remembered(
            fitKey.With("background"),
            () =>
                new Background(
                    PriceRegression.ForEachHour(history.Value),
                    new WindowProfile(plan.Fit, history.Value, RecentMisses.Share(history.Value, specification, fit))
                ),
            _ => BackgroundBytes
        );
        return new FittedSpreads(fitKey, plan, specification, fit, background.Prices, background.Profile);
    }

    private Specification Specify(ClockHistory history, Work work) =>
        new(
            ForEachSpread(history, work, (fitter, spread) =>
                fitter.Specify(ClockHistory.Pairs[spread], families, work)
            ),
            Array.ConvertAll(PriceRegression.ForEachHour(history), price => Copula.Ranks(price.RecentErrors))
        );

    /// <summary>What goes with a fit, but is quicker to compute than to store.</summary>
    private sealed record Background(PriceRegression[] Prices, WindowProfile Profile);
}

/// <summary>All that the model takes from the history for one day.</summary>
/// <param name="Prices">For each clock hour.</param>
internal sealed record FittedSpreads(
    Fingerprint Id,
    FitPlan Plan,
    Specification Specification,
    DailyFit Fit,
    PriceRegression[] Prices,
    WindowProfile Profile
);
