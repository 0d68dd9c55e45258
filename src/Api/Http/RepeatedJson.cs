using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Http.Metadata;

namespace SpreadDesk.Api.Http;

/// <summary>
/// A 200 with an immutable answer that many callers read. It is serialised once for as long as the object lives.
/// </summary>
internal sealed class RepeatedJson<T>(T answer) : IResult, IEndpointMetadataProvider
    where T : class
{
    private static readonly ConditionalWeakTable<T, byte[]> Bodies = [];

    public Task ExecuteAsync(HttpContext httpContext)
    {
        var body = Bodies.GetValue(answer, value => JsonSerializer.SerializeToUtf8Bytes(value, ApiJson.Options));
        return TypedResults.Bytes(body, "application/json; charset=utf-8").ExecuteAsync(httpContext);
    }

    static void IEndpointMetadataProvider.PopulateMetadata(MethodInfo method, EndpointBuilder builder) =>
        DocumentAs<Ok<T>>(method, builder);

    private static void DocumentAs<TResult>(MethodInfo method, EndpointBuilder builder)
        where TResult : IEndpointMetadataProvider => TResult.PopulateMetadata(method, builder);
}
