using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Forecasting.Given;

/// <summary>The caller's own price curve, or equally likely scenarios of it. It reads no stored data.</summary>
internal sealed class GivenModel : IForecastModel
{
    public const string Name = "given";

    private const int MostScenarios = 10_000;

    private readonly string field;
    private readonly double[][] curves;

    private GivenModel(string field, double[][] curves)
    {
        this.field = field;
        this.curves = curves;
    }

    /// <exception cref="RefusalException">A price is not finite.</exception>
    public static GivenModel FromPrices(IReadOnlyList<double> prices, string field = "model.prices") =>
        new(field, [Checked(prices, field)]);

    /// <exception cref="RefusalException">
    /// There are no scenarios or too many, their lengths differ, or a price is not finite.
    /// </exception>
    public static GivenModel FromScenarios(
        IReadOnlyList<IReadOnlyList<double>> scenarios,
        string field = "model.scenarios"
    )
    {
        if (scenarios.Count is 0 or > MostScenarios)
        {
            throw RefusalException.InvalidField(
                field,
                $"must hold 1 to {MostScenarios} price curves; it has {scenarios.Count}."
            );
        }

        return new GivenModel(
            $"{field}[0]",
            [
                .. scenarios.Select(
                    (curve, index) =>
                        curve.Count == scenarios[0].Count
                            ? Checked(curve, $"{field}[{index}]")
                            : throw WrongCount(
                                $"'{field}[{index}]' has {curve.Count} values, but '{field}[0]' has "
                                    + $"{scenarios[0].Count}: each needs one for every slot."
                            )
                ),
            ]
        );
    }

    public IDayForecast Forecast(ForecastInputs inputs, FitCache fits, Work work)
    {
        var given = inputs.Day.ResolutionOf(field, curves[0].Length);
        if (given > inputs.Resolution)
        {
            throw WrongCount(
                $"'{field}' has {curves[0].Length} values, one for each hour, "
                    + $"but quarter-hour products on {inputs.Day.Date.Iso()} need {inputs.Slots.Count}."
            );
        }

        return new GivenForecast(
            inputs.Slots,
            [.. curves.Select(curve => new DayCurve(curve, given).At(inputs.Resolution).ToArray())]
        );
    }

    public void Prepare(ForecastInputs inputs, FitCache fits, Work work)
    {
        // There is nothing to fit.
    }

    private static double[] Checked(IReadOnlyList<double> curve, string field) =>
        [
            .. curve.Select(
                (price, slot) =>
                    SeriesPoint.IsStorable(price)
                        ? price
                        : throw RefusalException.InvalidField(
                            $"{field}[{slot}]",
                            $"must be a finite price within ±{SeriesPoint.LargestValue.Text()}; "
                                + $"it is {price.Text("G")}."
                        )
            ),
        ];

    private static RefusalException WrongCount(string detail) => new(RefusalKind.Invalid, "wrong-value-count", detail);
}
