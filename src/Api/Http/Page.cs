using System.Globalization;
using Microsoft.AspNetCore.Http.Extensions;
using SpreadDesk.Api.Documentation;
using SpreadDesk.Domain;

namespace SpreadDesk.Api.Http;

internal sealed record Page<T>(
    [Doc("This page of the list.")] IReadOnlyList<T> Items,
    [Doc("The URL of the next page; null on the last.", "/v1/backtests?offset=100")] string? Next);

/// <summary>The parameters of a list that grows.</summary>
internal sealed record Paging(
    HttpRequest Request,
    [Doc("How many items to skip.", 100)] int? Offset,
    [Doc("The most items on a page, from 1 to 1000.", 100)] int? Limit)
{
    public const int LargestLimit = 1000;

    /// <summary>A request's own URL with one parameter changed.</summary>
    public static string UrlWith(HttpRequest request, string parameter, string value)
    {
        var query = new QueryBuilder(request.Query.Where(pair => !pair.Key.Equals(parameter, StringComparison.OrdinalIgnoreCase))) { { parameter, value } };
        return $"{request.PathBase}{request.Path}{query}";
    }

    /// <param name="read">Takes an offset and a count.</param>
    public async Task<Page<TItem>> ReadAsync<TRow, TItem>(Func<int, int, Task<List<TRow>>> read, Func<TRow, TItem> show, int defaultLimit = 100)
    {
        var offset = Offset is null or (>= 0 and < int.MaxValue - LargestLimit) ? Offset ?? 0 : throw RefusalException.InvalidField("offset", "must be 0 or more.");
        var limit = Limit is null or (>= 1 and <= LargestLimit) ? Limit ?? defaultLimit : throw RefusalException.InvalidField("limit", $"must be from 1 to {LargestLimit}.");
        var rows = await read(offset, limit + 1);
        return new Page<TItem>(
            [.. rows.Take(limit).Select(show)],
            rows.Count > limit ? UrlWith(Request, "offset", (offset + limit).ToString(CultureInfo.InvariantCulture)) : null);
    }
}
