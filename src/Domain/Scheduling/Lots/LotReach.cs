namespace SpreadDesk.Domain.Scheduling.Lots;

/// <summary>Where whole lots first fail to keep the charge within its limits.</summary>
internal static class LotReach
{
    /// <summary>Charges closer than this fraction of a lot count as one.</summary>
    private const double Resolution = 1.0 / 64;

    private const int MostCharges = 2000;

    /// <returns>The first boundary that no lots reach; the day's end where no earlier one is found.</returns>
    public static int FirstMissed(StorageProblem problem, Lot lot)
    {
        double[] charges = [problem.Day.StartMwh];
        for (var slot = 0; slot < problem.SlotCount; slot++)
        {
            var (least, most) = (problem.MinChargeMwh[slot + 1], problem.MaxChargeMwh[slot + 1]);
            var (bought, sold) = lot.MostIn(problem, slot);
            if ((long)charges.Length * (bought + sold + 1) > 100L * MostCharges)
            {
                break;
            }

            charges =
            [
                .. charges
                    .SelectMany(charge =>
                        Enumerable
                            .Range(-sold, sold + bought + 1)
                            .Select(lots => (problem.Day.Retention * charge) + lot.Change(lots))
                    )
                    .Where(charge => charge >= least - lot.DustMwh && charge <= most + lot.DustMwh)
                    .DistinctBy(charge => Math.Round(charge / lot.StoredMwh / Resolution)),
            ];
            if (charges.Length == 0)
            {
                return slot + 1;
            }
        }

        return problem.SlotCount;
    }
}
