using SpreadDesk.Domain.Forecasting.Ensemble.Curves;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Forecasting.Ensemble;

/// <summary>
/// Trains the ensemble on a history, from the newest state at hand. The state after n days is cached under the
/// fingerprint of those n days, so any starting point arrives at the same bits. Every 64th is stored.
/// </summary>
internal sealed class WalkForward
{
    /// <summary>Must change with anything that changes an ensemble or its snapshot.</summary>
    private const string Method = "ensemble 7";
    private const int StoredEvery = 64;

    /// <summary>
    /// Its own numbers and newest days, generously: only the last few ensembles are ever wanted again.
    /// </summary>
    private const long EnsembleBytes = 6 << 20;

    private readonly IReadOnlyList<ClockDay> days;
    private readonly FitCache fits;
    private readonly Fingerprint[] keys;

    /// <param name="days">The history as the ensemble reads it.</param>
    public WalkForward(TrainingDays history, IReadOnlyList<ClockDay> days, FitCache fits)
    {
        (this.days, this.fits) = (days, fits);
        var method = Fingerprint.Of(Method);
        keys = Array.ConvertAll(history.Keys, key => key.With(method));
    }

    public Fingerprint Key => keys[^1];

    /// <summary>Urgent work may be waiting for this very ensemble, so the walk does not give way to it.</summary>
    public OnlineEnsemble Learn(Work work) => After(days.Count, work with { GiveWay = null });

    /// <summary>
    /// The last milestone is remembered too, so that the ensembles for corrections of recent days all share its past.
    /// </summary>
    private OnlineEnsemble After(int count, Work work) =>
        fits.Remembered(
            keys[count],
            () =>
            {
                var milestone = count / StoredEvery * StoredEvery;
                return count == milestone
                    ? Milestone(count, work)
                    : Walk(InMemory(milestone + 1, count - 1) ?? After(milestone, work), count, work.Silent());
            },
            _ => EnsembleBytes
        );

    private OnlineEnsemble Milestone(int count, Work work)
    {
        OnlineEnsemble? walked = null;
        var snapshot = fits.Stored(SnapshotKey(count), () =>
            (
                walked = Walk(
                    InMemory(1, count - 1)
                        ?? NewestStored(count - StoredEvery, work)
                        ?? new OnlineEnsemble(days[0].Signals.Length),
                    count,
                    work
                )
            ).Snapshot()
        );
        return walked ?? Restore(snapshot, work);
    }

    private OnlineEnsemble? InMemory(int fewestDays, int mostDays)
    {
        for (var count = mostDays; count >= fewestDays; count--)
        {
            if (fits.FindRemembered<OnlineEnsemble>(keys[count]) is { } found)
            {
                return found;
            }
        }

        return null;
    }

    private OnlineEnsemble? NewestStored(int mostDays, Work work)
    {
        for (var count = mostDays; count > 0; count -= StoredEvery)
        {
            if (fits.FindStored<EnsembleSnapshot>(SnapshotKey(count)) is { } found)
            {
                return Restore(found, work);
            }
        }

        return null;
    }

    private OnlineEnsemble Walk(OnlineEnsemble start, int count, Work work)
    {
        var ensemble = start.Copy(countApart: count - start.Past.Count > StoredEvery);
        ensemble.Learn([.. days.Take(start.Past.Count..count)], work);
        return ensemble;
    }

    private OnlineEnsemble Restore(EnsembleSnapshot snapshot, Work work) =>
        OnlineEnsemble.Restore(snapshot, days, work);

    private Fingerprint SnapshotKey(int count) => keys[count].With(EnsembleSnapshot.Kind);
}
