using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Drivers;

/// <summary>
/// Trains the <see cref="DriverModel"/> on a history, from the newest state in memory. It is quick enough not to be
/// stored. The state after n days is cached under the fingerprint of those days, as the ensemble's is.
/// </summary>
internal sealed class DriverWalk(TrainingDays history, FitCache fits)
{
    /// <summary>So that a correction of a recent day need not start again from the first.</summary>
    private const int KeptEvery = 64;

    public DriverModel Learn(Work work) => After(history.Days.Length, work with { GiveWay = null });

    private DriverModel After(int count, Work work) =>
        fits.Remembered(
            Key(count),
            () =>
            {
                var milestone = (count - 1) / KeptEvery * KeptEvery;
                var start =
                    count % KeptEvery == 0 || milestone == 0
                        ? InMemory(1, count - 1) ?? new DriverModel(history.Plan)
                        : InMemory(milestone + 1, count - 1) ?? After(milestone, work);
                var model = start.Copy();
                for (var index = model.Past.Count; index < count; index++)
                {
                    work.Checkpoint();
                    model.Learn(history.Region[index]);
                }

                return model;
            },
            model => model.OwnBytes
        );

    private DriverModel? InMemory(int fewestDays, int mostDays)
    {
        for (var count = mostDays; count >= fewestDays; count--)
        {
            if (fits.FindRemembered<DriverModel>(Key(count)) is { } found)
            {
                return found;
            }
        }

        return null;
    }

    private Fingerprint Key(int count) => history.Keys[count].With("drivers");
}
