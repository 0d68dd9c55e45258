using NodaTime.Text;

namespace SpreadDesk.Domain.Scheduling.Limits;

/// <summary>
/// Finds the first slot at which a day's limits contradict one another. It follows the highest and the lowest charge
/// that the battery can reach, and the limits that hold each of them back.
/// </summary>
internal static class Conflicts
{
    private const int MostNamed = 6;

    public static RefusalException Refusal(string conflict) =>
        new(RefusalKind.Invalid, "impossible-day", $"The battery cannot keep its limits on this day: {conflict}.");

    /// <returns>Null when some volumes keep every limit, leaving aside whole lots.</returns>
    public static string? First(BatteryDay day)
    {
        var start = new Reach(day.StartMwh, day.Battery.Field("initialCharge"), []);
        var (highest, lowest) = (start, start);
        for (var boundary = 0; ; boundary++)
        {
            var (least, most) = ChargeLimits(day, boundary);
            if ((OfCharge(day, boundary, highest, lowest) ?? OfPower(day, boundary)) is { } conflict)
            {
                return conflict;
            }

            if (boundary == day.SlotCount)
            {
                return OfCycles(day);
            }

            highest = highest.ChargeMwh > most.Value ? new(most.Value, most.Field, []) : highest;
            lowest = lowest.ChargeMwh < least.Value ? new(least.Value, least.Field, []) : lowest;
            var (buyMw, sellMw) = (day.MaxBuyMw(boundary), day.MaxSellMw(boundary));
            var emptiest = Math.Min(day.ChargeAfter(lowest.ChargeMwh, 0, 0), day.Battery.FloorMwh);
            highest = highest.To(day.ChargeAfter(highest.ChargeMwh, buyMw, 0), day.Bounds.MaxBuyMw[boundary]);
            lowest =
                day.ChargeAfter(lowest.ChargeMwh, 0, sellMw) is var sold && sold >= emptiest
                    ? lowest.To(sold, day.Bounds.MaxSellMw[boundary])
                    : new(emptiest, day.Battery.Field("minCharge"), []);
        }
    }

    /// <summary>What is in conflict when only whole lots make the day impossible.</summary>
    public static string OfLots(BatteryDay day, int boundary)
    {
        var (least, most) = ChargeLimits(day, boundary);
        return $"no whole lots of {day.LotMw?.Text()} MW ('lotMw') were found that keep the charge from "
            + $"{Energy(least)} to {Energy(most)} {When(day, boundary)}, within the limits before it and "
            + $"'{day.Battery.Field("maxCycles")}'. Leave room for one lot, or use smaller lots";
    }

    private static (Bound Least, Bound Most) ChargeLimits(BatteryDay day, int boundary)
    {
        var (least, most) = (day.Bounds.MinChargeMwh[boundary], day.Bounds.MaxChargeMwh[boundary]);
        if (boundary < day.SlotCount)
        {
            return (least, most);
        }

        var (field, highestEnd) = (day.Battery.Field("finalCharge"), day.EndMwh + day.MostRemainderMwh);
        return (
            day.EndMwh >= least.Value ? new(day.EndMwh, field) : least,
            highestEnd <= most.Value ? new(highestEnd, field) : most
        );
    }

    private static string? OfCharge(BatteryDay day, int boundary, Reach highest, Reach lowest)
    {
        var (least, most) = ChargeLimits(day, boundary);
        if (least.Value > most.Value + day.DustMwh)
        {
            return $"{When(day, boundary)} it must hold at least {Energy(least)} and at most {Energy(most)}";
        }

        return highest.ChargeMwh < least.Value - day.DustMwh
                ? $"to hold {Energy(least)} {When(day, boundary)}, {highest.Shortage("buy", "at most")}"
            : lowest.ChargeMwh > most.Value + day.DustMwh
                ? $"to be down to {Energy(most)} {When(day, boundary)}, {lowest.Shortage("sell", "at least")}"
            : null;
    }

    private static string? OfPower(BatteryDay day, int slot)
    {
        if (slot == day.SlotCount)
        {
            return null;
        }

        var (buying, selling) = (day.Bounds.MaxBuyMw[slot], day.Bounds.MaxSellMw[slot]);
        var (tightest, power) =
            buying.Value < selling.Value
                ? (buying, day.Battery.Fields.ChargePower)
                : (selling, day.Battery.Fields.DischargePower);
        return tightest.Value < -BatteryDay.EnergyTolerance
            ? $"{When(day, slot)} '{tightest.Field}' is {(-tightest.Value).Text()} MW more than "
                + $"'{day.Battery.Field(power)}'"
            : null;
    }

    private static string? OfCycles(BatteryDay day)
    {
        var (stored, slot) = (0.0, 0);
        var least = LeastMovement.Of(day);
        for (; slot < day.SlotCount && stored <= day.ThroughputMwh + day.DustMwh; slot++)
        {
            stored += least.StoredMwh[slot];
        }

        if (stored <= day.ThroughputMwh + day.DustMwh)
        {
            return null;
        }

        // It buys as late as it can, so the limit that it buys for stands where this run of purchases ends.
        var charges = day.Follow(day.Metered(least));
        while (slot < day.SlotCount && charges[slot - 1].ChargeMwh > day.MinChargeMwh(slot) + day.DustMwh)
        {
            stored += least.StoredMwh[slot++];
        }

        return $"to hold {Energy(ChargeLimits(day, slot).Least)} {When(day, slot)}, it must store {stored.Text()} "
            + $"MWh, but '{day.Battery.Field("maxCycles")}' allows {day.ThroughputMwh.Text()}";
    }

    private static string Energy(Bound bound) => $"{bound.Value.Text("0.####")} MWh ('{bound.Field}')";

    private static string When(BatteryDay day, int boundary)
    {
        if (boundary == day.SlotCount)
        {
            return "at the day's end";
        }

        var start = day.Slots[boundary].Start;
        var isRepeated = day.Slots.Count(slot => slot.Start.TimeOfDay == start.TimeOfDay) > 1;
        return "at "
            + OffsetDateTimePattern.CreateWithInvariantCulture(isRepeated ? "HH:mmo<m>" : "HH:mm").Format(start);
    }

    /// <param name="From">The limit on the charge that it last touched.</param>
    /// <param name="Powers">The limits on power since then.</param>
    private sealed record Reach(double ChargeMwh, string From, string[] Powers)
    {
        public Reach To(double chargeMwh, Bound power) => new(chargeMwh, From, [.. Powers.Union([power.Field])]);

        public string Shortage(string verb, string extreme) =>
            Powers.Length == 0
                ? $"it has no slot in which to {verb}: '{From}' leaves it at {ChargeMwh.Text("0.####")} MWh"
                : $"it must {verb} more than {Names(Powers)} {(Powers.Length == 1 ? "allows" : "allow")}: from "
                    + $"'{From}' it holds {extreme} {ChargeMwh.Text("0.####")} MWh by then";

        private static string Names(string[] fields) =>
            Wording.List(fields.TakeLast(MostNamed).Select(field => $"'{field}'"));
    }
}
