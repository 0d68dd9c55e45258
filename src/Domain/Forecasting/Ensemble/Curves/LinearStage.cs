using System.Runtime.InteropServices;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Curves;

/// <summary>A day as the correction networks see it. Once it has prices, it is one training example.</summary>
/// <param name="Members">The linear models' out-of-sample curves, in asinh units.</param>
internal sealed record CurveExample(ClockDay Day, MarketScaling Scaling, double[][] Members, HourFeatures Hours)
{
    /// <summary>Those of the day as it was estimated from the weather; none if it was not.</summary>
    public double[][] EstimatedMembers { get; init; } = [];
}

/// <summary>The ensemble's first stage: it scales a day, forecasts it by regression, and adds features.</summary>
internal sealed class LinearStage
{
    private readonly ILinearModel[] models = [new HourlyRegression(), new MeritOrderRegression()];

    public IEnumerable<Array> State => models.SelectMany(model => model.State);

    /// <summary>The days learnt from, oldest first.</summary>
    public List<CurveExample> Past { get; } = [];

    public (DayContext Context, CurveExample Example) Forecast(ClockDay day)
    {
        var context = ContextOf(day);
        return Describe(
            context,
            [.. models.SelectMany(model => model.Predict(context)).Select(EnsembleSnapshot.Rounded)]
        );
    }

    /// <summary>
    /// A day that was estimated from the weather is learnt as it was published. An estimate is the published value's
    /// conditional mean, so the same response holds for both, and is learnt with less noise.
    /// </summary>
    /// <returns>The day as it was forecast before it was learnt.</returns>
    public (DayContext Context, CurveExample Example) Learn(ClockDay day)
    {
        var forecast = Forecast(day);
        var (context, example) = day.Published is null ? forecast : Forecast(day.Published);
        Array.ForEach(models, model => model.Learn(context));
        Past.Add(day.Published is null ? example : example with { EstimatedMembers = forecast.Example.Members });
        return forecast;
    }

    /// <summary>Adds a day whose linear curves were stored.</summary>
    /// <param name="curves">Its example's members, then any estimated members.</param>
    /// <returns>The day as it was forecast.</returns>
    public (DayContext Context, double[][] Members) Restore(ClockDay day, double[][] curves)
    {
        var (context, learnt) = (ContextOf(day), day.Published is null ? curves.Length : curves.Length / 2);
        var (_, example) = Describe(day.Published is null ? context : ContextOf(day.Published), curves[..learnt]);
        Past.Add(example with { EstimatedMembers = curves[learnt..] });
        return (context, curves[^learnt..]);
    }

    private (DayContext, CurveExample) Describe(DayContext context, double[][] members) =>
        (
            context,
            new CurveExample(
                context.Day,
                context.Scaling,
                members,
                new HourFeatures(context, members, CollectionsMarshal.AsSpan(Past))
            )
        );

    /// <summary>The very first day has nothing before it, and stands in for its own past.</summary>
    private DayContext ContextOf(ClockDay day) =>
        Past.Count == 0
            ? new DayContext(day, new MarketScaling().After(day), [day])
            : new DayContext(
                day,
                Past[^1].Scaling.After(Past[^1].Day),
                [.. Past.TakeLast(DayContext.DaysBack).Select(example => example.Day)]
            );
}
