using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using NodaTime;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Infrastructure.Exchanges;

/// <summary>The auction's id, and the contracts that make up each slot of a bid.</summary>
/// <param name="BySlot">One contract of the slot's length, or the four quarter-hours of an hour.</param>
/// <param name="Guessed">What was not read from the auction's own list; null when all was.</param>
internal sealed partial record NordPoolContracts(string AuctionId, IReadOnlyList<string[]> BySlot, string? Guessed)
{
    private static readonly LocalDate FirstQuarterHourDay = new(2025, 10, 1);

    /// <summary>Ids made by the pattern of the public examples, for a desk that gives no list.</summary>
    public static NordPoolContracts Guess(IReadOnlyList<Slot> slots, string areaCode, string? auctionId)
    {
        var (date, isHourly) = (slots[0].Start.Date, slots[0].Minutes == 60);
        var auction = auctionId ?? GuessAuction(slots, areaCode);
        var series = DatedId().Match(auction) is { Success: true } match ? match.Groups["series"].Value : auction;
        var suffix = isHourly && series.Contains("_QH_", StringComparison.Ordinal) ? "_H" : "";
        return new NordPoolContracts(
            auction,
            [.. slots.Select((_, slot) => new[] { $"{series}-{Stamp(date)}-{slot + 1:00}{suffix}" })],
            auctionId is null ? "The auction's id and the contract ids are" : "The contract ids are"
        );
    }

    /// <param name="list">
    /// An auction as Nord Pool describes it, or its <c>contracts</c>, plain or grouped by area.
    /// </param>
    /// <exception cref="RefusalException">
    /// The list is malformed, or does not cover the bid's day in that area.
    /// </exception>
    public static NordPoolContracts Read(
        JsonElement list,
        IReadOnlyList<Slot> slots,
        string areaCode,
        string? auctionId
    )
    {
        var field = new JsonField(list, "contracts");
        if (list.ValueKind == JsonValueKind.Object)
        {
            auctionId ??= field["id"].Exists ? field["id"].Text() : null;
            field = field["contracts"];
        }

        var contracts = InArea(field, areaCode).Select(Contract.Of).ToArray();
        var (start, end) = (slots[0].Start.ToInstant(), slots[^1].Start.PlusMinutes(slots[^1].Minutes).ToInstant());
        if (!contracts.Any(contract => contract.Start >= start && contract.Start < end))
        {
            var first = contracts.Length == 0 ? "is empty" : $"starts at {contracts.Min(contract => contract.Start)}";
            throw field.Invalid($"is not the list for this bid's day, {slots[0].Start.Date.Iso()}: it {first}.");
        }

        string[][] bySlot = [.. slots.Select(slot => Covering(slot, contracts))];
        var series = DatedId().Match(contracts[0].Id);
        return (auctionId, series.Success) switch
        {
            (not null, _) => new(auctionId, bySlot, Guessed: null),
            (_, true) => new($"{series.Groups["series"]}-{Stamp(slots[0].Start.Date.PlusDays(-1))}", bySlot, null),
            _ => new(GuessAuction(slots, areaCode), bySlot, "The auction's id is"),
        };
    }

    private static IEnumerable<JsonField> InArea(JsonField list, string areaCode)
    {
        var items = list.Items();
        if (items is [] || !items[0]["contracts"].Exists)
        {
            return items;
        }

        var area = items.Where(group => group["areaCode"].Text().Equals(areaCode, StringComparison.OrdinalIgnoreCase));
        return area.ToArray() is [_, ..] groups
            ? groups.SelectMany(group => group["contracts"].Items())
            : throw list.Invalid($"has no contracts for 'areaCode' {Wording.Quote(areaCode)}.");
    }

    /// <returns>None when the list has no contracts for the whole of the slot.</returns>
    private static string[] Covering(Slot slot, Contract[] contracts)
    {
        var start = slot.Start.ToInstant();
        foreach (var minutes in ((int[])[60, 30, 15]).Where(minutes => minutes <= slot.Minutes))
        {
            var length = Duration.FromMinutes(minutes);
            var parts = Enumerable
                .Range(0, slot.Minutes / minutes)
                .Select(part => start + (part * length))
                .Select(from => Array.Find(contracts, one => one.Start == from && one.End == from + length)?.Id)
                .OfType<string>()
                .ToArray();
            if (parts.Length * minutes == slot.Minutes)
            {
                return parts;
            }
        }

        return [];
    }

    private static string GuessAuction(IReadOnlyList<Slot> slots, string areaCode)
    {
        var date = slots[0].Start.Date;
        var product = slots[0].Minutes < 60 || date >= FirstQuarterHourDay ? "QH" : "H";
        return $"{(NordicOrBaltic().IsMatch(areaCode) ? "NOR" : "CWE")}_{product}_DA_1-{Stamp(date.PlusDays(-1))}";
    }

    private static string Stamp(LocalDate date) => date.ToString("yyyyMMdd", CultureInfo.InvariantCulture);

    [GeneratedRegex(@"^(?<series>.+)-\d{8}(-|$)")]
    private static partial Regex DatedId();

    [GeneratedRegex(@"^((NO|SE|DK)\d|FI|EE|LV|LT)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex NordicOrBaltic();

    private sealed record Contract(string Id, Instant Start, Instant End)
    {
        public static Contract Of(JsonField contract) =>
            new(
                contract[contract["contractId"].Exists ? "contractId" : "id"].Text(),
                contract["deliveryStart"].Instant(),
                contract["deliveryEnd"].Instant()
            );
    }
}
