using System.Runtime.InteropServices;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Learning;

/// <summary>The past days that networks train on and that scenarios are drawn from.</summary>
internal static class TrainingSet
{
    /// <summary>The first days' forecasts rest on too little for their errors to be typical.</summary>
    private const int WarmUpDays = 14;
    private const int MostDays = 1500;

    /// <summary>As it stood after that many days. The list must not change while this is read.</summary>
    public static ReadOnlySpan<T> Of<T>(List<T> past, int days) =>
        CollectionsMarshal.AsSpan(past)[Math.Min(Math.Max(WarmUpDays, days - MostDays), days)..days];
}
