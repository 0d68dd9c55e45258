using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;
using Microsoft.OpenApi;
using SpreadDesk.Api.Documentation;
using SpreadDesk.Api.Http;
using SpreadDesk.Api.Markets;
using SpreadDesk.Infrastructure.Import;
using SpreadDesk.Infrastructure.Storage;

namespace SpreadDesk.Api.Imports;

internal static class ImportRoutes
{
    private const int LargeBody = 8 << 20,
        ManyValues = 2_000_000;

    /// <summary>
    /// An import may take nine times its size in memory, so only so many run at once. Small ones do not wait for large
    /// ones.
    /// </summary>
    private static readonly SemaphoreSlim LargeTurn = new(1),
        SmallTurns = new(4);

    public static void MapImports(this RouteGroupBuilder v1) =>
        v1.MapPost("/markets/{market}/imports", PostAsync)
            .WithTags("Data")
            .WithMetadata(new RequestSizeLimitAttribute(ImportLimits.UploadBytes))
            .Documented(
                "postImport",
                "Import files",
                "Downloads from SMARD, ENTSO-E, Energy-Charts, the exchanges and Open-Meteo, or any table of times "
                    + "and values in CSV, TSV, JSON or xlsx, "
                    + "or a zip of these; up to 100 MB. It takes the market's own zone and the day-ahead values, "
                    + "all or nothing, and says what it did. "
                    + "No parameter is needed unless a refusal names it."
            )
            .AddOpenApiOperationTransformer(
                (operation, _, _) =>
                {
                    operation.RequestBody = FileBody();
                    return Task.CompletedTask;
                }
            );

    private static async Task<Ok<ImportAnswer>> PostAsync(
        [AsParameters] MarketCall call,
        [AsParameters] ImportQuery query,
        SeriesStore store
    )
    {
        var (options, preview, knownAt) = (
            query.ToOptions(),
            query.PreviewCount(),
            Input.OptionalInstant("knownAt", query.KnownAt)
        );
        var (data, cancellation, dryRun) = (await call.DataAsync(), call.Context.RequestAborted, query.DryRun == true);
        var caller = call.Context.Caller();
        if (!dryRun && await store.EarlierReceiptAsync(caller, cancellation) is { Import: { } first } earlier)
        {
            return TypedResults.Ok(ImportAnswer.Of(data.Market, first, earlier, dryRun));
        }

        var turns = call.Context.Request.ContentLength <= LargeBody ? SmallTurns : LargeTurn;
        await turns.WaitAsync(cancellation);
        try
        {
            CollectIf(call.Context.Request.ContentLength > LargeBody);
            var files = await Upload.ReadAsync(call.Context.Request, query.FileName);
            var read = MarketImport.Read(files, data.Market, options);
            files.Clear();
            CollectIf(read.Values.Sum(values => values.Points.Count) > ManyValues);
            var report = ImportReport.Of(read, data, preview);
            var batch = new SeriesBatch(read.Values, "import", knownAt) { Import = report };
            var receipt = await (
                dryRun
                    ? store.PreviewAsync(data.Market.Id, batch, cancellation)
                    : store.WriteAsync(data.Market.Id, batch, caller, cancellation)
            );
            return TypedResults.Ok(ImportAnswer.Of(data.Market, receipt.Import ?? report, receipt, dryRun));
        }
        finally
        {
            turns.Release();
        }
    }

    /// <summary>
    /// Left to itself, the collector keeps earlier uploads and the reader's arrays until they add up to a gigabyte.
    /// </summary>
    private static void CollectIf(bool isLarge)
    {
        if (isLarge)
        {
            GC.Collect();
        }
    }

    private static OpenApiRequestBody FileBody()
    {
        var file = new OpenApiSchema
        {
            Type = JsonSchemaType.String,
            Format = "binary",
            Description = "A file. Its format is told from its content.",
        };
        var files = new Dictionary<string, IOpenApiSchema>
        {
            ["file"] = new OpenApiSchema { Type = JsonSchemaType.Array, Items = file },
        };
        return new OpenApiRequestBody
        {
            Description = "One file as the whole body, under any content type, or several as a form.",
            Required = true,
            Content = new Dictionary<string, OpenApiMediaType>
            {
                ["multipart/form-data"] = new()
                {
                    Schema = new OpenApiSchema { Type = JsonSchemaType.Object, Properties = files },
                },
                ["application/octet-stream"] = new() { Schema = file },
                ["text/csv"] = new()
                {
                    Example = "time,price,load\n2025-06-12T00:00+02:00,96.1,43210\n2025-06-12T01:00+02:00,88.4,41876",
                },
            },
        };
    }
}
