using System.Globalization;
using Microsoft.AspNetCore.Http.Extensions;
using SpreadDesk.Api.Documentation;
using SpreadDesk.Domain;

namespace SpreadDesk.Api.Http;

internal sealed record Page<T>(
    [Doc("This page of the list.")] IReadOnlyList<T> Items,
    [Doc("The URL of the next page; null on the last.", "/v1/backtests?offset=100")] string? Next
);

/// <summary>The parameters of a list that grows.</summary>
internal sealed record Paging(
    HttpRequest Request,
    [Doc("How many items to skip.", 100)] int? Offset,
    [Doc("The most items on a page, from 1 to 1000.", 100)] int? Limit
)
{
    private const int LargestLimit = 1000;

    /// <summary>A request's own URL with one parameter changed.</summary>
    public static string UrlWith(HttpRequest request, string parameter, string value)
    {
        var query = new QueryBuilder(
            request.Query.Where(pair => !pair.Key.Equals(parameter, StringComparison.OrdinalIgnoreCase))
        )
        {
            { parameter, value },
        };
        return $"{request.PathBase}{request.Path}{query}";
    }

    /// <summary>A page of 100 unless asked otherwise, from a store.</summary>
    /// <param name="read">Takes an offset and a count.</param>
    public async Task<Page<TItem>> ReadAsync<TRow, TItem>(Func<int, int, Task<List<TRow>>> read, Func<TRow, TItem> show)
    {
        var (offset, limit) = Checked(100);
        return PageOf(await read(offset, limit + 1), offset, limit, show);
    }

    /// <summary>A page of the largest size unless asked otherwise, from a list that is at hand.</summary>
    public Page<TItem> Of<TRow, TItem>(IEnumerable<TRow> all, Func<TRow, TItem> show)
    {
        var (offset, limit) = Checked(LargestLimit);
        return PageOf([.. all.Skip(offset).Take(limit + 1)], offset, limit, show);
    }

    private (int Offset, int Limit) Checked(int defaultLimit) =>
        (
            Offset is null or (>= 0 and < int.MaxValue - LargestLimit)
                ? Offset ?? 0
                : throw RefusalException.InvalidField("offset", "must be 0 or more."),
            Limit is null or (>= 1 and <= LargestLimit)
                ? Limit ?? defaultLimit
                : throw RefusalException.InvalidField("limit", $"must be from 1 to {LargestLimit}.")
        );

    /// <param name="rows">One more than the page holds, if there is a next page.</param>
    private Page<TItem> PageOf<TRow, TItem>(List<TRow> rows, int offset, int limit, Func<TRow, TItem> show) =>
        new(
            [.. rows.Take(limit).Select(show)],
            rows.Count > limit
                ? UrlWith(Request, "offset", (offset + limit).ToString(CultureInfo.InvariantCulture))
                : null
        );
}
