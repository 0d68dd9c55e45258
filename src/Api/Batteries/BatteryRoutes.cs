using Microsoft.AspNetCore.Http.HttpResults;
using NodaTime;
using SpreadDesk.Api.Documentation;
using SpreadDesk.Api.Http;
using SpreadDesk.Domain;
using SpreadDesk.Infrastructure.Storage;
using SpreadDesk.Infrastructure.Storage.Rows;

namespace SpreadDesk.Api.Batteries;

internal sealed record SavedBattery(
    [Doc(BatteryRoutes.NameDoc, "north-2h")] string Name,
    [Doc("Its settings, with the defaults filled in.")] BatteryRequest Battery,
    [Doc("When it was last saved.", "2025-06-11T09:40:00+00:00")] DateTimeOffset UpdatedAt,
    [Doc("The name of the key that saved it.", "morning-run")] string UpdatedBy
)
{
    public static SavedBattery Of(BatteryRow row) =>
        new(row.Name, ApiJson.Read<BatteryRequest>(row.Document), row.UpdatedAt.In(DateTimeZone.Utc), row.UpdatedBy);
}

internal static class BatteryRoutes
{
    public const string NameDoc = "The battery's name: up to 80 characters, in which letter case counts.";

    public static void MapBatteries(this RouteGroupBuilder v1)
    {
        var batteries = v1.MapGroup("/batteries").WithTags("Batteries");
        batteries.MapGet("", ListAsync).Documented("listBatteries", "List the saved batteries", "In order of name.");
        batteries
            .MapGet("/{name}", GetAsync)
            .Documented("getBattery", "Read a saved battery", "Its settings, with the defaults filled in.");
        batteries
            .MapPut("/{name}", PutAsync)
            .Documented(
                "putBattery",
                "Save a battery",
                "Schedules and backtests then take it as {\"battery\":{\"name\":\"north-2h\"}}, or just "
                    + "{\"battery\":\"north-2h\"}. They keep their own copy of its settings."
            );
        batteries
            .MapDelete("/{name}", DeleteAsync)
            .Documented(
                "deleteBattery",
                "Forget a saved battery",
                "Schedules and backtests that used it are not affected."
            );
    }

    /// <summary>A request's battery over the saved one that it names, if any.</summary>
    public static async Task<BatteryRequest> WithSavedAsync(
        this BatteryRequest battery,
        string prefix,
        BatteryStore store,
        CancellationToken cancellation
    ) =>
        battery.Name is null ? battery
        : await store.FindAsync(Input.Name($"{prefix}name", battery.Name), cancellation) is { } saved
            ? battery.Over(SavedBattery.Of(saved).Battery)
        : throw new RefusalException(
            RefusalKind.Invalid,
            "unknown-battery",
            $"'{prefix}name' is {Wording.Quote(battery.Name)}, but no battery is saved under that name. "
                + "GET /v1/batteries lists them."
        );

    private static async Task<Ok<Page<SavedBattery>>> ListAsync(
        [AsParameters] Paging paging,
        BatteryStore store,
        CancellationToken cancellation
    ) =>
        TypedResults.Ok(
            await paging.ReadAsync((offset, count) => store.ListAsync(offset, count, cancellation), SavedBattery.Of)
        );

    private static async Task<Ok<SavedBattery>> GetAsync(
        [Doc(NameDoc, "north-2h")] string name,
        BatteryStore store,
        CancellationToken cancellation
    ) => TypedResults.Ok(SavedBattery.Of(await store.FindAsync(Checked(name), cancellation) ?? throw Unknown(name)));

    private static async Task<Ok<SavedBattery>> PutAsync(
        [Doc(NameDoc, "north-2h")] string name,
        JsonBody<BatteryRequest> body,
        BatteryStore store,
        HttpContext context
    )
    {
        var own = Checked(name);
        if (body.WasEmpty)
        {
            throw new RefusalException(
                RefusalKind.Invalid,
                "invalid-json",
                "The body is empty. Send the battery's settings, or {} for the defaults."
            );
        }

        var battery =
            body.Value.Name is { } given && Input.Name("name", given) == own
                ? body.Value
                : await body.Value.WithSavedAsync("", store, context.RequestAborted);
        var document = ApiJson.Write(battery.Filled("") with { Name = null });
        return TypedResults.Ok(
            SavedBattery.Of(await store.PutAsync(own, document, context.Caller(), context.RequestAborted))
        );
    }

    private static async Task<NoContent> DeleteAsync(
        [Doc(NameDoc, "north-2h")] string name,
        BatteryStore store,
        HttpContext context
    ) =>
        await store.DeleteAsync(Checked(name), context.Caller(), context.RequestAborted)
            ? TypedResults.NoContent()
            : throw Unknown(name);

    /// <summary>Routing decodes all of a path segment except its slashes.</summary>
    private static string Checked(string name) =>
        Input.Name("name", name.Replace("%2F", "/", StringComparison.OrdinalIgnoreCase));

    private static RefusalException Unknown(string name) =>
        new(
            RefusalKind.NotFound,
            "unknown-battery",
            $"No battery is saved as {Wording.Quote(name)}. GET /v1/batteries lists them."
        );
}
