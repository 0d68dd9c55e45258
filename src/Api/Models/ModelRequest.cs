using SpreadDesk.Api.Documentation;
using SpreadDesk.Api.Http;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Forecasting;
using SpreadDesk.Domain.Forecasting.Ensemble;
using SpreadDesk.Domain.Forecasting.Given;
using SpreadDesk.Domain.Forecasting.Paper;

namespace SpreadDesk.Api.Models;

[Request("""{"name":"paper","families":["st5"]}""")]
internal sealed record ModelRequest : INamed
{
    public const string NameDoc = "ensemble (the default), paper or given.";
    public const string FamiliesDoc =
        "paper: the families to choose among, from jsu, sep1, sep2, st1, st2, st5 and normal. Default: the first six.";
    public const string WindowDoc = "paper: how many days to learn from. Default: 1534.";
    public const string RefitDoc = "paper: how often the coefficients are estimated again. Default: 1.";
    public const string RespecifyDoc = "paper: how often families and drivers are chosen again. Default: 91.";
    public const string WithoutDoc =
        "Inputs to forecast without, here and in the neighbours: any series, weather, neighbours or custom. "
        + "Load, wind and solar are then estimated from the weather, if there is any.";

    [Doc(NameDoc, "paper")]
    public string? Name { get; init; }

    [Doc(WithoutDoc, new[] { "wind", "solar" })]
    public string[]? Without { get; init; }

    [Doc(FamiliesDoc, new[] { "st5" })]
    public string[]? Families { get; init; }

    [Doc(WindowDoc, 1534)]
    public int? WindowDays { get; init; }

    [Doc(RefitDoc, 1)]
    public int? RefitEveryDays { get; init; }

    [Doc(RespecifyDoc, 91)]
    public int? RespecifyEveryDays { get; init; }

    [Doc(
        "given: your own price forecast, one value for each hour or quarter-hour.",
        ExampleJson = Examples.HourlyPrices
    )]
    public double[]? Prices { get; init; }

    [Doc(
        "given: up to 10,000 equally likely price curves, in place of prices.",
        ExampleJson = $"[{Examples.HourlyPrices}]"
    )]
    public double[][]? Scenarios { get; init; }

    /// <summary>
    /// With every default written out. A model that is not named is the one whose settings were given.
    /// </summary>
    /// <exception cref="RefusalException">A setting is not valid, or belongs to another model.</exception>
    public ModelRequest Filled()
    {
        (string Field, string Model, bool IsSet)[] settings =
        [
            ("families", PaperModel.Name, Families is not null),
            ("windowDays", PaperModel.Name, WindowDays is not null),
            ("refitEveryDays", PaperModel.Name, RefitEveryDays is not null),
            ("respecifyEveryDays", PaperModel.Name, RespecifyEveryDays is not null),
            ("prices", GivenModel.Name, Prices is not null),
            ("scenarios", GivenModel.Name, Scenarios is not null),
        ];
        var name = Input.Choice(
            "model.name",
            Name
                ?? settings
                    .Where(setting => setting.IsSet)
                    .Select(setting => setting.Model)
                    .FirstOrDefault(EnsembleModel.Name),
            [.. new[] { EnsembleModel.Name, PaperModel.Name, GivenModel.Name }.Select(known => (known, known))]
        );
        if (Array.Find(settings, setting => setting.IsSet && setting.Model != name) is { IsSet: true } foreign)
        {
            throw RefusalException.InvalidField(
                $"model.{foreign.Field}",
                $"is a setting of the {foreign.Model} model, not of {name}. Leave it out, or name that model."
            );
        }

        string[]? without = Without is { Length: > 0 } ? [.. Excluded().Names] : null;
        if (without is not null && name == GivenModel.Name)
        {
            throw RefusalException.InvalidField("model.without", "does not apply to given, which reads no inputs.");
        }

        var paper = PaperSettings();
        return name != PaperModel.Name
            ? this with
            {
                Name = name,
                Without = without,
            }
            : new ModelRequest
            {
                Name = name,
                Without = without,
                Families = [.. paper.Validate().Select(family => family.Name)],
                WindowDays = paper.WindowDays,
                RefitEveryDays = paper.RefitEveryDays,
                RespecifyEveryDays = paper.RespecifyEveryDays,
            };
    }

    /// <summary>As <see cref="Filled"/>, for a use that needs a model that forecasts.</summary>
    public ModelRequest FilledToForecast(string use) =>
        Filled() is { Name: not GivenModel.Name } filled
            ? filled
            : throw RefusalException.InvalidField(
                "model.name",
                $"must be ensemble or paper for {use}: "
                    + "given holds one day's prices, and serves only that day's schedule."
            );

    /// <summary>Of a request that has been <see cref="Filled"/>.</summary>
    public IForecastModel ToModel() => Without is null ? Named() : new RestrictedModel(Named(), Excluded());

    private ExcludedInputs Excluded() => ExcludedInputs.Parse("model.without", Without ?? []);

    private IForecastModel Named() =>
        (Name, Prices, Scenarios) switch
        {
            (PaperModel.Name, _, _) => new PaperModel(PaperSettings()),
            (GivenModel.Name, { } prices, null) => GivenModel.FromPrices(prices),
            (GivenModel.Name, null, { } scenarios) => GivenModel.FromScenarios(scenarios),
            (GivenModel.Name, _, _) => throw RefusalException.InvalidField(
                "model.prices",
                "or 'model.scenarios' is required by the given model: give exactly one of them."
            ),
            _ => new EnsembleModel(),
        };

    private PaperSettings PaperSettings()
    {
        var defaults = new PaperSettings();
        return new PaperSettings
        {
            Families = Families ?? defaults.Families,
            WindowDays = WindowDays ?? defaults.WindowDays,
            RefitEveryDays = RefitEveryDays ?? defaults.RefitEveryDays,
            RespecifyEveryDays = RespecifyEveryDays ?? defaults.RespecifyEveryDays,
        };
    }
}
