using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Http.Metadata;

namespace SpreadDesk.Api.Http;

/// <summary>
/// A 200 that many callers read. It is made and serialised once for as long as its immutable source lives.
/// </summary>
internal sealed class RepeatedJson<T>(object source, Func<T> answer) : IResult, IEndpointMetadataProvider
{
    private static readonly ConditionalWeakTable<object, byte[]> Bodies = [];

    public Task ExecuteAsync(HttpContext httpContext)
    {
        var body = Bodies.GetValue(source, _ => JsonSerializer.SerializeToUtf8Bytes(answer(), ApiJson.Options));
        return TypedResults.Bytes(body, "application/json; charset=utf-8").ExecuteAsync(httpContext);
    }

    static void IEndpointMetadataProvider.PopulateMetadata(MethodInfo method, EndpointBuilder builder) =>
        DocumentAs<Ok<T>>(method, builder);

    private static void DocumentAs<TResult>(MethodInfo method, EndpointBuilder builder)
        where TResult : IEndpointMetadataProvider => TResult.PopulateMetadata(method, builder);
}
