using Microsoft.EntityFrameworkCore;

namespace SpreadDesk.Infrastructure.Storage.Rows;

/// <summary>The weather sites that a user chose for a market. A market without a row has its built-in ones.</summary>
[PrimaryKey(nameof(Market))]
internal sealed class WeatherSitesRow
{
    public required string Market { get; init; }

    /// <summary>A JSON list.</summary>
    public required string Sites { get; init; }

    public required string UpdatedBy { get; init; }
}
