using System.Text.RegularExpressions;
using NodaTime;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure.Import.Labels;

namespace SpreadDesk.Infrastructure.Import;

internal enum DateOrder
{
    DayFirst,
    MonthFirst,
}

internal enum DecimalMark
{
    Point,
    Comma,
}

/// <summary>Which end of its interval a time names.</summary>
internal enum StampEdge
{
    Start,
    End,
}

/// <summary>What the sender knows and a file may not say. Each is needed only when a refusal asks for it.</summary>
internal sealed record ImportOptions
{
    /// <summary>The series of a file that names none; in a file that names several, the only one to take.</summary>
    public Series? Series { get; init; }

    /// <summary>The clock of times that have no offset.</summary>
    public DateTimeZone? TimeZone { get; init; }

    /// <summary>The bidding zone to take, where that is not the market's own.</summary>
    public string? Zone { get; init; }

    public ColumnMapping Columns { get; init; } = ColumnMapping.None;

    /// <summary>
    /// Replaces the unit of whichever series it suits: the price; load, wind and solar; or a kind of weather.
    /// </summary>
    public Unit? Unit { get; init; }

    public DateOrder? DateOrder { get; init; }

    public DecimalMark? DecimalMark { get; init; }

    public StampEdge? Stamps { get; init; }

    /// <summary>The length of every row's interval: 15, 30 or 60.</summary>
    public int? Minutes { get; init; }

    public string? Sheet { get; init; }

    /// <summary>Names for the locations of an Open-Meteo reply, in its order.</summary>
    public IReadOnlyList<string> Sites { get; init; } = [];

    /// <summary>Wind includes its parts, and a kind of weather all its sites.</summary>
    public bool Takes(Series series) =>
        Series is not { } asked
        || asked == series
        || asked == series.Whole()
        || (asked.Suffix is null && asked.Kind == series.Kind);
}

/// <summary>The columns that the sender chose, each by its heading or by its number from 1.</summary>
internal sealed partial record ColumnMapping(string? Time, IReadOnlyDictionary<Series, string> Values)
{
    public static ColumnMapping None { get; } = new(null, new Dictionary<Series, string>());

    /// <summary>Reads <c>time:Date,price:EPEX Spot,load:4</c>. A heading may itself hold commas and colons.</summary>
    public static ColumnMapping Parse(string text)
    {
        string? time = null;
        var values = new Dictionary<Series, string>();
        foreach (var entry in EntryBreak().Split(text))
        {
            if (entry.Split([':', '='], 2, StringSplitOptions.TrimEntries) is not [var role, { Length: > 0 } column])
            {
                throw RefusalException.InvalidField(
                    "columns",
                    $"must be like time:Date,price:EPEX Spot,load:4; it has {Wording.Quote(entry)}."
                );
            }

            if (role.Equals("time", StringComparison.OrdinalIgnoreCase))
            {
                time = column;
            }
            else if (!values.TryAdd(Series.Parse("columns", role), column))
            {
                throw RefusalException.InvalidField("columns", $"names {Wording.Quote(role)} twice.");
            }
        }

        return new(time, values);
    }

    public static bool Names(string chosen, string heading, int column) =>
        chosen.Equals(heading, StringComparison.OrdinalIgnoreCase) || chosen == Wording.Text(column + 1);

    [GeneratedRegex(@",(?=\s*[A-Za-z]+(?:\.[A-Za-z0-9_-]+)?\s*[:=])")]
    private static partial Regex EntryBreak();
}
