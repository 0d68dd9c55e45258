using NodaTime;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure.Import.Cells;
using SpreadDesk.Infrastructure.Import.Labels;
using SpreadDesk.Infrastructure.Import.Merging;

namespace SpreadDesk.Infrastructure.Import.Weather;

/// <summary>Takes one variable of each kind of weather from a location of an Open-Meteo reply.</summary>
internal sealed class OpenMeteoReader(OpenMeteoLocation location, string site, FileScope scope)
{
    public const string OtherStep = "It is not in steps of 15, 30 or 60 minutes.";

    private const string PublisherName = "Open-Meteo";
    private const string Licence = "Weather data by Open-Meteo.com (https://open-meteo.com), CC BY 4.0";

    public static List<ImportedColumn> Read(List<OpenMeteoLocation> locations, FileScope scope)
    {
        var sites = WeatherSites.Named(locations.Count, scope);
        scope.Findings.Credit(Licence);
        scope.Limits.AddCandidates(locations.Count);
        return
        [
            .. locations.SelectMany(
                (location, index) =>
                    new OpenMeteoReader(
                        location,
                        sites.Count > 0 ? sites[index] : location.CoordinatesAsSite,
                        scope
                    ).Columns(isNamed: sites.Count > 0)
            ),
        ];
    }

    /// <summary>Open-Meteo writes no thousands marks, so a comma is a spreadsheet's decimal mark.</summary>
    public static double Number(string cell) =>
        NumberText.Read(cell) is var number && cell.Contains(',') && !cell.Contains('.')
            ? number.WithComma
            : number.WithPoint;

    private IEnumerable<ImportedColumn> Columns(bool isNamed)
    {
        var variables = location.Blocks.SelectMany(Timed).ToArray();
        var hasEarlierRuns = variables.Any(variable => variable.Meaning.LeadDays > 0);
        var mapped = variables
            .SelectMany(variable =>
                scope
                    .Options.Columns.Values.Where(mapping =>
                        mapping.Value.Equals(variable.Name, StringComparison.OrdinalIgnoreCase)
                    )
                    .Select(mapping => (Series: mapping.Key, Variable: variable))
            )
            .ToList();
        foreach (var (series, variable) in mapped)
        {
            scope.Findings.Mapped.Add(series);
            if (series.IsWeather() && variable.Meaning.Objection(hasEarlierRuns) is { } objection)
            {
                scope.Warn($"{Wording.Quote(variable.Name)} is taken because 'columns' says so. {objection}");
            }
        }

        var chosen = variables
            .Except(mapped.Select(choice => choice.Variable))
            .Where(variable => IsUsable(variable, hasEarlierRuns))
            .GroupBy(
                variable => variable.Meaning.Kind ?? SeriesKind.Custom,
                (kind, rivals) => (Series: Series.Of(kind), Variable: Best(kind, rivals))
            )
            .ToList();
        if (chosen.Count > 0 && !hasEarlierRuns)
        {
            scope.Warn(
                "Open-Meteo's plain variables are from its newest run. For days whose auction had closed when the "
                    + "file was saved they are hindsight, and flatter a backtest; _previous_day2 is not."
            );
        }

        foreach (var (series, variable) in mapped.Concat(chosen))
        {
            var lacksSite = series.IsWeather() && series.Suffix is null;
            yield return ToColumn(lacksSite ? Series.Of(series.Kind, site) : series, variable) with
            {
                HasCoordinatesAsSite = lacksSite && !isNamed,
            };
        }
    }

    private IEnumerable<TimedVariable> Timed(OpenMeteoBlock block)
    {
        var quarters = location.QuartersOf(block.Times, scope);
        var steps = quarters.Zip(quarters.Skip(1), (before, next) => Math.Abs(next - before) * 15).ToArray();
        var minutes = scope.Options.Minutes ?? steps.Where(step => step > 0).DefaultIfEmpty().Min();
        foreach (var variable in block.Variables.Where(variable => variable.Name.Length > 0))
        {
            if (minutes is 15 or 30 or 60)
            {
                yield return new(variable, OpenMeteoName.Parse(variable.Name), quarters, minutes);
            }
            else
            {
                scope.Ignore(variable.Name, OtherStep);
            }
        }
    }

    private bool IsUsable(TimedVariable variable, bool hasEarlierRuns)
    {
        var kind = variable.Meaning.Kind;
        var objection = variable.Meaning.Objection(hasEarlierRuns)
            ?? (
                variable.Variable.Cells.All(cell => NumberText.IsMissing(cell)) ? ColumnChoice.Empty
                : scope.Options.Series is { } asked && asked.Kind != kind ? $"'series' asks for {asked.Name()}."
                : scope.Options.Columns.Values.Keys.Any(series => series.Kind == kind)
                    ? $"'columns' takes {kind?.Name} from another variable."
                : null
            );
        if (objection is not null)
        {
            scope.Ignore(variable.Name, objection);
        }

        return objection is null;
    }

    private TimedVariable Best(SeriesKind kind, IEnumerable<TimedVariable> rivals)
    {
        var ranked = rivals.OrderBy(rival => rival.Rank).ToArray();
        if (ranked is [var best, var second, ..] && best.Rank == second.Rank)
        {
            throw scope.Refusal(
                "ambiguous-column",
                $"{Wording.Quote(best.Name)} and {Wording.Quote(second.Name)} could each be {kind.Name}. "
                    + $"Choose with 'columns', as {kind.Name}:VARIABLE."
            );
        }

        foreach (var rival in ranked.Skip(1))
        {
            scope.Ignore(rival.Name, $"{Wording.Quote(ranked[0].Name)} is taken as {kind.Name} instead.");
        }

        return ranked[0];
    }

    private ImportedColumn ToColumn(Series series, TimedVariable timed)
    {
        var (variable, meaning, quarters, minutes) = timed;
        var unit = UnitOf(series, variable);
        var shift = meaning.IsMeanOfStepBefore ? minutes / 15 : 0;
        var points = new List<SeriesPoint>(quarters.Length);
        scope.Limits.AddValues(quarters.Length);
        foreach (var (index, cell) in variable.Cells.Index().Where(cell => !NumberText.IsMissing(cell.Item)))
        {
            var value = unit.Convert(Number(cell), series, minutes);
            points.Add(
                SeriesPoint.IsStorable(value)
                    ? new SeriesPoint(quarters[index] - shift, minutes, value)
                    : throw scope.Refusal(
                        "bad-cell",
                        $"{Wording.Quote(variable.Name)} has {Wording.Quote(cell)} at "
                            + $"{SeriesPoint.StartOf(quarters[index]).Iso(DateTimeZone.Utc)}, which is not a number."
                    )
            );
        }

        var clock = DateTimeZone.ForOffset(location.Offset).Id + (shift > 0 ? ", times are ends" : "");
        var column = $"{variable.Name} at {location.Latitude.Text("0.##")}, {location.Longitude.Text("0.##")}";
        var origin = new Origin(scope.Name, PublisherName, column, null, unit.Describe(series, scope.Market), clock);
        return new ImportedColumn(series, [.. points.OrderBy(point => point.Quarter)], origin, IsVouchedFor: false);
    }

    private Unit UnitOf(Series series, OpenMeteoVariable variable) =>
        series.IsCustom() ? Unit.Unstated
        : scope.Options.Unit is { } asked && asked.Suits(series) ? asked
        : WeatherUnit.Named(variable.Unit) is { } stated && stated.Kind == series.Kind
            ? Unit.Unstated with
            {
                Weather = stated,
            }
        : throw scope.Unreadable(
            $"{Wording.Quote(variable.Name)} has the unit {Wording.Quote(variable.Unit)}, which is none of "
                + $"{series.Kind.Name}. Give the right one as 'unit'."
        );

    private sealed record TimedVariable(OpenMeteoVariable Variable, OpenMeteoName Meaning, int[] Quarters, int Minutes)
    {
        public string Name => Variable.Name;

        /// <summary>Hours come before quarter-hours, which are interpolated for most places.</summary>
        public ((int, int, int, bool, bool), int) Rank => (Meaning.Rank, -Minutes);
    }
}
