using SpreadDesk.Api.Http;
using SpreadDesk.Api.Models;
using SpreadDesk.Domain.Books;
using SpreadDesk.Domain.Forecasting.Given;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Api.Books;

/// <summary>Keeps a request with its entry, and its price scenarios apart from the rest.</summary>
internal static class StoredRequest
{
    /// <param name="withModel">Gives the whole request, with the model that it is handed.</param>
    public static RequestText Of<TRequest>(
        ModelRequest model,
        Resolution resolution,
        Func<ModelRequest, TRequest> withModel
    ) =>
        new(
            ApiJson.Write(withModel(model with { Scenarios = null })),
            model.Scenarios is null ? null : ApiJson.Write(model.Scenarios),
            model.Name == GivenModel.Name ? null : ApiJson.Write(new ModelUse(model, (int)resolution))
        );

    public static ModelRequest? WithScenariosOf(this ModelRequest? model, RequestText text) =>
        model is not null && text.Scenarios is { } scenarios
            ? model with
            {
                Scenarios = ApiJson.Read<double[][]>(scenarios),
            }
            : model;
}
