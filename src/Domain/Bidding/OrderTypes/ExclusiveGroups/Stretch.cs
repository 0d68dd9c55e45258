namespace SpreadDesk.Domain.Bidding.OrderTypes.ExclusiveGroups;

/// <summary>Consecutive slots. A layout is a list of stretches that covers the day without overlap.</summary>
/// <param name="To">Exclusive.</param>
/// <param name="Side">
/// Of the group that may place its energy anywhere in the stretch; null where single orders fix the volumes.
/// </param>
internal readonly record struct Stretch(int From, int To, OrderSide? Side)
{
    public IEnumerable<int> Slots() => Enumerable.Range(From, To - From);
}
