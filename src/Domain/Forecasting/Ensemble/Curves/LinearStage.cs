using System.Runtime.InteropServices;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Curves;

/// <summary>A day as the correction networks see it. Once it has prices, it is one training example.</summary>
/// <param name="Members">The linear models' out-of-sample curves, in asinh units.</param>
internal sealed record CurveExample(ClockDay Day, MarketScaling Scaling, double[][] Members, HourFeatures Hours);

/// <summary>The ensemble's first stage: it scales a day, forecasts it with the linear models, and adds features.</summary>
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

    /// <returns>The day as it was forecast before it was learnt.</returns>
    public (DayContext Context, CurveExample Example) Learn(ClockDay day)
    {
        var forecast = Forecast(day);
        Array.ForEach(models, model => model.Learn(forecast.Context));
        Past.Add(forecast.Example);
        return forecast;
    }

    /// <summary>Adds a day whose linear curves were stored.</summary>
    public DayContext Restore(ClockDay day, double[][] members)
    {
        var (context, example) = Describe(ContextOf(day), members);
        Past.Add(example);
        return context;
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
