using System.Numerics.Tensors;
using SpreadDesk.Domain.Fitting;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Forecasting.Paper;

/// <summary>
/// Some days laid onto a 24-hour clock, a row for each day, and the spreads' drivers that are made from them.
/// </summary>
internal sealed class ClockHistory
{
    public const int Hours = 24;

    private readonly Dictionary<Series, double[][]> series = [];
    private readonly (string Name, Action<SlotPair, Span<double>> Fill)[] spreadDrivers;

    /// <param name="places">
    /// The days that become rows. Each needs its drivers, and the prices of the day before it.
    /// </param>
    public ClockHistory(MarketDay[] days, int[] places, IReadOnlyList<Series> drivers)
    {
        Rows = places.Length;
        Drivers = drivers;
        LaggedPrices = ByHour(place => days[place - 1], Series.Price);
        OffDay = Array.ConvertAll(places, place => days[place].Day.IsOffDay ? 1.0 : 0);
        AfterOffDay = Array.ConvertAll(places, place => days[place - 1].Day.IsOffDay ? 1.0 : 0);
        foreach (var name in drivers.Prepend(Series.Price))
        {
            series[name] = name.IsFuel()
                ? [.. Enumerable.Repeat(FuelPrices(name), Hours)]
                : ByHour(place => days[place], name);
        }

        spreadDrivers = [.. SpreadDrivers()];

        double[] FuelPrices(Series fuel) =>
            Array.ConvertAll(places, place =>
                days[place][fuel].IsEmpty ? DriverSet.LastFuelPrice(fuel, days, place) : days[place].FuelPrice(fuel)
            );

        double[][] ByHour(Func<int, MarketDay> dayAt, Series name)
        {
            double[][] hours = [.. Enumerable.Range(0, Hours).Select(_ => new double[Rows])];
            for (var row = 0; row < Rows; row++)
            {
                var day = dayAt(places[row]);
                var clock =
                    day.Day.HourCount == Hours ? day[name].Hours : day.Day.ToClock(day[name].Hours, Resolution.Hour);
                for (var hour = 0; hour < Hours; hour++)
                {
                    hours[hour][row] = clock[hour];
                }
            }

            return hours;
        }
    }

    public static SlotPair[] Pairs { get; } = SlotPair.All(Hours);

    public int Rows { get; }

    public IReadOnlyList<Series> Drivers { get; }

    /// <summary>The prices of the day before each row, for each clock hour.</summary>
    public double[][] LaggedPrices { get; }

    /// <summary>1 on weekends and holidays.</summary>
    public double[] OffDay { get; }

    public double[] AfterOffDay { get; }

    /// <summary>The names of the columns of a spread's design.</summary>
    public IReadOnlyList<string> SpreadColumns => ["intercept", .. spreadDrivers.Select(driver => driver.Name)];

    /// <summary>One row, for the day after a window. Its own prices are unknown.</summary>
    public static ClockHistory Following(Window past, MarketDay today) =>
        new([.. past.Days, today], [past.Days.Length], past.Drivers);

    public static double[] DailyMeans(double[][] hours)
    {
        var means = new double[hours[0].Length];
        Array.ForEach(hours, hour => TensorPrimitives.MultiplyAdd<double>(hour, 1.0 / Hours, means, means));
        return means;
    }

    /// <summary>For each clock hour, a value for each row.</summary>
    public double[][] Of(Series name) => series[name];

    public Design NewSpreadDesign() => new(Rows, spreadDrivers.Length);

    /// <summary>Fills a design with a spread and its drivers, in their own units.</summary>
    public void LoadSpread(SlotPair pair, Design design)
    {
        design.Resize(Rows);
        Subtract(series[Series.Price], pair, design.Response);
        for (var driver = 0; driver < spreadDrivers.Length; driver++)
        {
            spreadDrivers[driver].Fill(pair, design.Column(driver + 1));
        }
    }

    private static void Subtract(double[][] hours, SlotPair pair, Span<double> spread) =>
        TensorPrimitives.Subtract(hours[pair.Earlier], hours[pair.Later], spread);

    /// <summary>The paper's eight, less those that the market lacks.</summary>
    private IEnumerable<(string, Action<SlotPair, Span<double>>)> SpreadDrivers()
    {
        yield return ("laggedSpread", (pair, column) => Subtract(LaggedPrices, pair, column));
        yield return ("offDay", (_, column) => OffDay.CopyTo(column));
        foreach (var driver in Drivers)
        {
            var hours = series[driver];
            yield return driver.IsFuel()
                ? (driver.Name(), (_, column) => hours[0].CopyTo(column))
                : ($"{driver.Name()}Spread", (pair, column) => Subtract(hours, pair, column));
        }

        if (series.TryGetValue(Series.Load, out var load))
        {
            yield return ("loadInteraction", Interaction);
        }

        void Interaction(SlotPair pair, Span<double> column)
        {
            var (earlier, later) = (load[pair.Earlier], load[pair.Later]);
            for (var row = 0; row < column.Length; row++)
            {
                column[row] = (earlier[row] - later[row]) * (earlier[row] + later[row]) / 2;
            }
        }
    }
}
