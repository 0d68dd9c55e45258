using SpreadDesk.Domain.Forecasting;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Domain.Scheduling;

namespace SpreadDesk.Domain.Trading;

/// <param name="By">Per MWh, added to every slot that overlaps the period.</param>
internal sealed record PriceShift(TimeRange Period, double By);

/// <summary>
/// A trader's own view of the prices. It moves each slot's forecast by one amount in every scenario, so the errors
/// around the mean stay the model's.
/// </summary>
/// <param name="Prices">The mean curve to move to, before the shifts: one price an hour or a quarter-hour.</param>
internal sealed record PriceView(IReadOnlyList<double>? Prices, IReadOnlyList<PriceShift> Shifts)
{
    /// <summary>For each slot, in whole cents.</summary>
    /// <exception cref="RefusalException">The prices do not fit the day, or a shift lies outside it.</exception>
    public double[] ChangesTo(IDayForecast forecast, DeliveryDay day, Resolution resolution)
    {
        var changes = Prices is null ? new double[forecast.Slots.Count] : Centring([.. Prices]);
        foreach (var (index, shift) in Shifts.Index())
        {
            int[] slots =
            [
                .. Enumerable.Range(0, changes.Length).Where(at => shift.Period.Overlaps(forecast.Slots[at])),
            ];
            if (slots.Length == 0)
            {
                throw RefusalException.InvalidField($"view.shifts[{index}]", $"covers no slot of {day.Date.Iso()}.");
            }

            Array.ForEach(slots, slot => changes[slot] += shift.By);
        }

        return Array.ConvertAll(changes, change => Math.Round(change, 2) + 0.0);

        // An hourly curve moves an hour's quarters alike, and so keeps the model's shape within the hour.
        double[] Centring(double[] prices)
        {
            var wanted = new DayCurve(prices, day.ResolutionOf("view.prices", prices.Length));
            var means = new DayCurve([.. forecast.Slots.Select((_, slot) => forecast.Price(slot).Mean)], resolution);
            var step = wanted.Resolution > resolution ? wanted.Resolution : resolution;
            double[] differences =
            [
                .. wanted.At(step).ToArray().Zip(means.At(step).ToArray(), (to, from) => to - from),
            ];
            return new DayCurve(differences, step).At(resolution).ToArray();
        }
    }
}
