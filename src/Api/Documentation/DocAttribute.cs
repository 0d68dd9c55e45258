namespace SpreadDesk.Api.Documentation;

/// <summary>Describes a field or a parameter in the OpenAPI document.</summary>
/// <param name="example">
/// A value, or an array of them. A field that holds objects needs none: their own fields have theirs.
/// </param>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Parameter)]
internal sealed class DocAttribute(string description, object? example = null) : Attribute
{
    public string Description { get; } = description;

    public object? Example { get; } = example;

    /// <summary>An example that an attribute cannot hold as a value.</summary>
    public string? ExampleJson { get; init; }
}

/// <summary>Marks what a client sends. Where it is echoed, fields that were not given are left out.</summary>
/// <param name="exampleJson">A whole request that works, since some fields exclude others.</param>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
internal sealed class RequestAttribute(string exampleJson) : Attribute
{
    public string ExampleJson { get; } = exampleJson;
}
