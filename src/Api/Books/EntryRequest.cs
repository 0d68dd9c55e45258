using System.Text.Json.Serialization;
using NodaTime;
using SpreadDesk.Api.Documentation;
using SpreadDesk.Api.Http;
using SpreadDesk.Api.Models;
using SpreadDesk.Api.Schedules;
using SpreadDesk.Domain.Books;
using SpreadDesk.Domain.Forecasting.Given;
using SpreadDesk.Domain.Trading;
using SpreadDesk.Infrastructure.Storage;

namespace SpreadDesk.Api.Books;

/// <summary>The fields that a request for a schedule and one for a bid share.</summary>
internal abstract record EntryRequest : StrategyRequest
{
    public const string MainBook = "main";
    public const string BookDoc =
        "The book: one for each asset or strategy, each with its own track record. Default: main.";

    [Doc("The model. Default: ensemble."), JsonPropertyOrder(-1)]
    public ModelRequest? Model { get; init; }

    [Doc(BookDoc, MainBook), JsonPropertyOrder(1)]
    public string? Book { get; init; }

    [Doc("Your own view of the prices, which moves the model's forecast."), JsonPropertyOrder(1)]
    public ViewRequest? View { get; init; }

    [Doc(
        "Start at the charge where the book's last outcome ended. The day still ends at battery.finalCharge, or else "
            + "at battery.initialCharge. Default: false.",
        true
    )]
    [JsonPropertyOrder(1)]
    public bool? StartFromBook { get; init; }

    [Doc("Go ahead although an input's check is a stop, which is otherwise a 409. Default: false.", false)]
    [JsonPropertyOrder(1)]
    public bool? AcceptSuspectInputs { get; init; }

    /// <summary>With its saved battery looked up and every default written out.</summary>
    /// <exception cref="Domain.RefusalException">A setting is not valid.</exception>
    public static Task<T> FillEntryAsync<T>(T request, BatteryStore batteries, CancellationToken cancellation)
        where T : EntryRequest
    {
        _ = request.View?.ToView();
        var model = (request.Model ?? new()).Filled();
        return FillAsync(
            request with
            {
                Model = model,
                Book = Input.Name("book", request.Book ?? MainBook),
            },
            "",
            batteries,
            cancellation
        );
    }

    /// <summary>The use case's request. A given model's scenarios are kept apart from the rest of its text.</summary>
    public static PlanRequest ToPlan<T>(EntryOrder<T> order)
        where T : EntryRequest
    {
        var (request, model, strategy) = (order.Request, order.Request.Model ?? new(), order.Request.ToStrategy());
        var text = new RequestText(
            ApiJson.Write(request with { Model = model with { Scenarios = null } }),
            model.Scenarios is null ? null : ApiJson.Write(model.Scenarios),
            model.Name == GivenModel.Name ? null : ApiJson.Write(new ModelUse(model, (int)strategy.Resolution))
        );
        var date = LocalDate.FromDateOnly(order.Date);
        return new(order.Market, date, request.Book ?? MainBook, model.ToModel(), strategy, text, order.DryRun)
        {
            View = request.View?.ToView(),
            StartsFromBook = request.StartFromBook == true,
            AcceptsSuspectInputs = request.AcceptSuspectInputs == true,
        };
    }

    /// <summary>The request that an entry was stored with.</summary>
    public static T Read<T>(RequestText text)
        where T : EntryRequest
    {
        var request = ApiJson.Read<T>(text.Settings);
        return request.Model is { } model && text.Scenarios is { } scenarios
            ? request with
            {
                Model = model with { Scenarios = ApiJson.Read<double[][]>(scenarios) },
            }
            : request;
    }
}
