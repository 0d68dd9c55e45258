using SpreadDesk.Domain.Distributions;
using SpreadDesk.Domain.Distributions.Families;
using SpreadDesk.Domain.Fitting;

namespace SpreadDesk.Domain.Forecasting.Paper;

/// <summary>Specifies and fits the spreads of one history, one after another. It serves one thread.</summary>
internal sealed class SpreadFitter(ClockHistory history)
{
    /// <summary>Akaike's criterion: a driver stays if it lowers the deviance by about 2.</summary>
    private const double WaldThreshold = 2;

    private const double FewestEffectiveDays = 5;

    private static readonly Penalty Ridge = new(Location: 0.01, Scale: 100, Shape: 150);
    private static readonly double[] PinballLevels = [.. Enumerable.Range(0, 20).Select(step => (step + 0.5) / 20)];
    private static readonly Family Simplest = PaperSettings.Known.First(family => !family.HasShape);

    private readonly GamlssFitter fitter = new(history.NewSpreadDesign(), Ridge);

    private Design Design => fitter.Design;

    /// <summary>
    /// Chooses the family on the last quarter of the days, held out, and then its drivers on all of them.
    /// </summary>
    public SpreadSpecification Specify(SlotPair pair, IReadOnlyList<Family> families, Work work)
    {
        history.LoadSpread(pair, Design);
        var scaling = Scaling.Of(Design);
        var candidates = scaling.ResponseVaries && families.Count > 1 ? Rank(pair, scaling, families, work) : [];
        Load(pair, scaling);
        var family =
            candidates.Length > 0 ? families.First(family => family.Name == candidates[0].Family) : families[0];
        var fit = scaling.ResponseVaries
            ? OrSimpler(Select(family, scaling), scaling)
            : Simpler(scaling, Fallback.NoVariation);
        return new SpreadSpecification(
            scaling,
            fit,
            candidates,
            Copula.Ranks(fit.Model.LastPits(Design, Copula.MostDays))
        );
    }

    /// <summary>
    /// Starts from the specification's own fit, and never from the day before's, which may or may not be at hand.
    /// </summary>
    public SpreadFit Refit(SlotPair pair, SpreadSpecification specification)
    {
        Load(pair, specification.Scaling);
        var fit = OrSimpler(fitter.Refit(specification.Fit.Model), specification.Scaling);
        return fit.Fallback == Fallback.None ? fit with { Fallback = specification.Fit.Fallback } : fit;
    }

    /// <summary>The deviance in the spread's own units, and the covariance of the scaled coefficients.</summary>
    public (double Deviance, double[][]? Covariance) Examine(SlotPair pair, Scaling scaling, Gamlss model)
    {
        Load(pair, scaling);
        return (model.Deviance(Design, scaling.ResponseUnit), fitter.Covariance(model));
    }

    private void Load(SlotPair pair, Scaling scaling)
    {
        history.LoadSpread(pair, Design);
        scaling.Apply(Design);
    }

    /// <summary>
    /// A driver that moves on a few days only, such as solar at night, may enter μ alone.
    /// In σ too, it would let the fit meet those days exactly and then claim certainty on the next one like them.
    /// </summary>
    private GamlssFit Select(Family family, Scaling scaling)
    {
        var terms = Term.All(family, scaling.UsefulColumns)
            .Where(term => term.Parameter == Parameter.Mu || Design.EffectiveRows(term.Column) >= FewestEffectiveDays);
        return DriverSelection.Prune(fitter, fitter.Fit(family, [.. terms]), WaldThreshold);
    }

    private SpreadFit OrSimpler(GamlssFit fit, Scaling scaling) =>
        fit.Failed ? Simpler(scaling, Fallback.FitFailed) : SpreadFit.Of(fit, Design, Fallback.None);

    private SpreadFit Simpler(Scaling scaling, Fallback reason)
    {
        Term[] terms =
        [
            .. Term.All(Simplest, scaling.UsefulColumns)
                .Where(term => term.IsIntercept || term.Parameter == Parameter.Mu),
        ];
        return SpreadFit.Of(fitter.Fit(Simplest, terms), Design, reason);
    }

    private FamilyScore[] Rank(SlotPair pair, Scaling scaling, IReadOnlyList<Family> families, Work work)
    {
        Load(pair, scaling);
        var learnt = history.Rows - (history.Rows / 4);
        var heldOut = Enumerable
            .Range(learnt, history.Rows - learnt)
            .Select(row => (Design.Row(row), Design.Response[row]))
            .ToArray();
        Design.Resize(learnt);
        var scores = families.Select(family =>
        {
            work.Checkpoint();
            var fit = Select(family, scaling);
            var pinball = fit.Failed
                ? double.NaN
                : Pinball(SpreadFit.Of(fit, Design, Fallback.None), heldOut) * scaling.ResponseUnit;
            return new FamilyScore(family.Name, double.IsFinite(pinball) ? pinball : null);
        });
        return [.. scores.OrderBy(score => score.Pinball ?? double.PositiveInfinity)];
    }

    private static double Pinball(SpreadFit fit, (double[] Row, double Spread)[] days) =>
        days.Average(day =>
        {
            var forecast = fit.Model.Distribution(fit.At(day.Row), Quadrature.Coarse);
            var loss = 0.0;
            foreach (var level in PinballLevels)
            {
                var miss = day.Spread - forecast.Quantile(level);
                loss += miss * (miss < 0 ? level - 1 : level);
            }

            return loss / PinballLevels.Length;
        });
}
