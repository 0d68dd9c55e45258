using System.Text.Json.Nodes;

namespace SpreadDesk.Api.Tests.Operations.Contract;

/// <summary>What a client written against one OpenAPI document would stumble over in another.</summary>
internal sealed class BreakingChanges
{
    private readonly List<string> found = [];
    private readonly HashSet<(JsonNode, JsonNode, bool)> compared = [];

    public static IReadOnlyList<string> Between(JsonNode released, JsonNode current)
    {
        var changes = new BreakingChanges();
        foreach (var (path, methods) in Members(released["paths"]))
        {
            changes.CompareEach(
                Members(methods),
                Members(current["paths"]?[path]),
                method => $"{method.ToUpperInvariant()} {path}",
                changes.CompareOperation
            );
        }

        return changes.found;
    }

    private static Dictionary<string, JsonNode> Members(JsonNode? node) =>
        (node as JsonObject ?? [])
            .Select(member => member.Value)
            .OfType<JsonNode>()
            .ToDictionary(value => value.GetPropertyName());

    private static Dictionary<string, JsonNode> Parameters(JsonNode operation) =>
        (operation["parameters"] as JsonArray ?? [])
            .OfType<JsonNode>()
            .ToDictionary(parameter => $"{parameter["in"]} parameter {parameter["name"]}");

    private static bool IsRequired(JsonNode? input) => (bool?)input?["required"] == true;

    private void CompareOperation(JsonNode old, JsonNode now, string at)
    {
        Note((string?)old["operationId"] != (string?)now["operationId"], $"{at} has another operationId");

        var (oldParameters, parameters) = (Parameters(old), Parameters(now));
        CompareEach(oldParameters, parameters, name => $"{at} {name}", CompareCarrier(isInput: true));
        foreach (var (name, parameter) in parameters)
        {
            Note(
                IsRequired(parameter) && !IsRequired(oldParameters.GetValueOrDefault(name)),
                $"{at} {name} is newly required"
            );
        }

        Note(IsRequired(now["requestBody"]) && !IsRequired(old["requestBody"]), $"{at} body is newly required");
        CompareContent(old["requestBody"], now["requestBody"], $"{at} body", isInput: true);
        CompareEach(
            Members(old["responses"]),
            Members(now["responses"]),
            status => $"{at} {status}",
            (oldAnswer, answer, answerAt) =>
            {
                CompareContent(oldAnswer, answer, answerAt, isInput: false);
                CompareEach(
                    Members(oldAnswer["headers"]),
                    Members(answer["headers"]),
                    name => $"{answerAt} header {name}",
                    CompareCarrier(isInput: false)
                );
            }
        );
    }

    private void CompareContent(JsonNode? old, JsonNode? now, string at, bool isInput) =>
        CompareEach(
            Members(old?["content"]),
            Members(now?["content"]),
            mediaType => $"{at} {mediaType}",
            CompareCarrier(isInput)
        );

    /// <summary>For a parameter, header or media type, each of which carries a schema.</summary>
    private Action<JsonNode, JsonNode, string> CompareCarrier(bool isInput) =>
        (old, now, at) => CompareSchema(old["schema"], now["schema"], at, isInput);

    /// <summary>
    /// An input may come to take more than it did, and an answer to give less variety; the reverse breaks a client.
    /// </summary>
    private void CompareSchema(JsonNode? oldSchema, JsonNode? schema, string at, bool isInput)
    {
        if (oldSchema is not JsonObject)
        {
            return;
        }

        var (old, now) = (Shape.Of(oldSchema), Shape.Of(schema));
        var (narrower, wider) = isInput ? (old, now) : (now, old);
        Note(!wider.Admits(narrower), $"{at} changed its type from {old} to {now}");
        if (!compared.Add((old.Schema, now.Schema, isInput)))
        {
            return;
        }

        foreach (
            var field in wider
                .Required.Except(narrower.Required)
                .Where(field => isInput || now.Schema["properties"]?[field] is not null)
        )
        {
            found.Add($"{at}.{field} is {(isInput ? "newly required" : "no longer always there")}");
        }

        CompareEach(
            Members(old.Schema["properties"]),
            Members(now.Schema["properties"]),
            name => $"{at}.{name}",
            (a, b, field) => CompareSchema(a, b, field, isInput)
        );
        CompareSchema(old.Schema["items"], now.Schema["items"], $"{at}[]", isInput);
        CompareSchema(old.Schema["additionalProperties"], now.Schema["additionalProperties"], $"{at}.*", isInput);
    }

    private void CompareEach(
        Dictionary<string, JsonNode> old,
        Dictionary<string, JsonNode> now,
        Func<string, string> place,
        Action<JsonNode, JsonNode, string> compare
    )
    {
        foreach (var (name, was) in old)
        {
            if (now.TryGetValue(name, out var kept))
            {
                compare(was, kept, place(name));
            }
            else
            {
                found.Add($"{place(name)} was removed");
            }
        }
    }

    private void Note(bool isBroken, string change)
    {
        if (isBroken)
        {
            found.Add(change);
        }
    }
}
