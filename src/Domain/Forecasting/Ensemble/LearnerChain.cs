using SpreadDesk.Domain.Forecasting.Ensemble.Curves;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Forecasting.Ensemble;

/// <summary>
/// Finds the learner for a history with the least work. The learner after n days is kept under the fingerprint of those
/// n days, so a walk can go on from any one that is still at hand and arrive at the same bits. Every 64th is stored.
/// </summary>
internal sealed class LearnerChain
{
    /// <summary>Must change with anything that changes a learner or its snapshot.</summary>
    private const string Method = "ensemble 3";
    private const int StoredEvery = 64;

    /// <summary>
    /// Its own numbers and newest days, generously: only the last few learners are ever wanted again.
    /// </summary>
    private const long LearnerBytes = 6 << 20;

    private readonly TrainingDays history;
    private readonly FitCache fits;
    private readonly Fingerprint[] keys;

    public LearnerChain(TrainingDays history, FitCache fits)
    {
        (this.history, this.fits) = (history, fits);
        keys = new Fingerprint[history.Days.Length + 1];
        keys[0] = Fingerprint.Of($"{Method}: {string.Join(',', history.Forecasts)}");
        for (var count = 1; count < keys.Length; count++)
        {
            keys[count] = keys[count - 1].With(history.Days[count - 1].Fingerprint);
        }
    }

    public Fingerprint Key => keys[^1];

    /// <summary>Urgent work may be waiting for this very learner, so the walk does not give way to it.</summary>
    public Learner Learn(Work work) => After(history.Days.Length, work with { GiveWay = null });

    /// <summary>
    /// The last milestone is remembered too, so that the learners for corrections of recent days all share its past.
    /// </summary>
    private Learner After(int count, Work work) =>
        fits.Remembered(
            keys[count],
            () =>
            {
                var milestone = count / StoredEvery * StoredEvery;
                return count == milestone
                    ? Milestone(count, work)
                    : Walk(InMemory(milestone + 1, count - 1) ?? After(milestone, work), count, work.Silent());
            },
            _ => LearnerBytes
        );

    private Learner Milestone(int count, Work work)
    {
        Learner? walked = null;
        var snapshot = fits.Stored(SnapshotKey(count), () =>
            (
                walked = Walk(
                    InMemory(1, count - 1) ?? NewestStored(count - StoredEvery, work) ?? new Learner(),
                    count,
                    work
                )
            ).Snapshot()
        );
        return walked ?? Restore(snapshot, work);
    }

    private Learner? InMemory(int fewestDays, int mostDays)
    {
        for (var count = mostDays; count >= fewestDays; count--)
        {
            if (fits.FindRemembered<Learner>(keys[count]) is { } found)
            {
                return found;
            }
        }

        return null;
    }

    private Learner? NewestStored(int mostDays, Work work)
    {
        for (var count = mostDays; count > 0; count -= StoredEvery)
        {
            if (fits.FindStored<LearnerSnapshot>(SnapshotKey(count)) is { } found)
            {
                return Restore(found, work);
            }
        }

        return null;
    }

    private Learner Walk(Learner start, int count, Work work)
    {
        var (learner, first) = (start.Copy(countApart: count - start.Past.Count > StoredEvery), start.Past.Count);
        for (var index = first; index < count; index++)
        {
            work.Checkpoint();
            learner.Learn(OnClock(history.Days[index]), work.Silent());
            work.Progress?.Invoke((index + 1.0 - first) / (count - first));
        }

        return learner;
    }

    private Learner Restore(LearnerSnapshot snapshot, Work work) =>
        Learner.Restore(snapshot, history.Days.Select(OnClock), work);

    private Fingerprint SnapshotKey(int count) => keys[count].With(LearnerSnapshot.Kind);

    private ClockDay OnClock(MarketDay day) => new(day, [.. history.Forecasts, Series.Gas, Series.Coal]);
}
