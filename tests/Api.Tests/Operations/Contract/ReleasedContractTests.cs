using System.Text.Json.Nodes;
using SpreadDesk.Support;

namespace SpreadDesk.Api.Tests.Operations.Contract;

public sealed class ReleasedContractTests
{
    private const string Small = """
        {"paths":{"/a":{"post":{
           "operationId":"postA",
           "parameters":[{"name":"limit","in":"query","schema":{"type":"integer"}}],
           "requestBody":{"content":{"application/json":{"schema":{"$ref":"#/components/schemas/In"}}}},
           "responses":{"201":{"headers":{"Location":{}},
             "content":{"text/csv":{},"application/json":{"schema":{"$ref":"#/components/schemas/Out"}}}}}}}},
         "components":{"schemas":{
           "In":{"type":"object","properties":{"size":{"type":["null","number"]},"mode":{"enum":["cash","paper"]}}},
           "Out":{"type":"object","required":["at"],"properties":{
             "at":{"type":"string","format":"date"},
             "next":{"oneOf":[{"type":"null"},{"$ref":"#/components/schemas/Out"}]},
             "trades":{"type":"array","items":{"type":"object","properties":{"payoff":{"type":"number"}}}}}}}}}
        """;

    /// <summary>
    /// At a release, run this test with UPDATE_OPENAPI_BASELINE=1 to make docs/openapi.json the one to keep faith with.
    /// </summary>
    [Fact]
    public void The_specification_breaks_no_client_of_the_released_one()
    {
        var current = Path.Combine(SharedFolder.Checkout, "docs", "openapi.json");
        var released = Path.Combine(
            SharedFolder.Checkout,
            "tests",
            "Api.Tests",
            "Operations",
            "Contract",
            "openapi.released.json"
        );
        if (Environment.GetEnvironmentVariable("UPDATE_OPENAPI_BASELINE") == "1")
        {
            File.Copy(current, released, overwrite: true);
        }

        var changes = Between(File.ReadAllText(released), File.ReadAllText(current));

        Assert.True(
            changes.Count == 0,
            string.Join('\n', changes.Prepend("docs/openapi.json would break clients of the last release:"))
        );
    }

    [Fact]
    public void A_field_renamed_deep_in_the_real_specification_is_found()
    {
        var current = File.ReadAllText(Path.Combine(SharedFolder.Checkout, "docs", "openapi.json"));

        var changes = Between(current, current.Replace("\"buyAt\"", "\"boughtAt\"", StringComparison.Ordinal));

        Assert.Contains(changes, change => change.EndsWith(".trades[].buyAt was removed", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("'/a'", "'/b'", "POST /a was removed")]
    [InlineData("'post'", "'put'", "POST /a was removed")]
    [InlineData("postA", "makeA", "has another operationId")]
    [InlineData("'limit'", "'count'", "query parameter limit was removed")]
    [InlineData("'integer'", "'boolean'", "limit changed its type from integer to boolean")]
    [InlineData("'in':'query'", "'in':'query','required':true", "limit is newly required")]
    [InlineData(
        "'parameters':[",
        "'parameters':[{'name':'book','in':'query','required':true},",
        "book is newly required"
    )]
    [InlineData("'requestBody':{", "'requestBody':{'required':true,", "body is newly required")]
    [InlineData("'size'", "'volume'", "body application/json.size was removed")]
    [InlineData("'In':{", "'In':{'required':['size'],", ".size is newly required")]
    [InlineData("['null','number']", "'number'", ".size changed its type from null|number to number")]
    [InlineData("'cash',", "", ".mode changed its type")]
    [InlineData("'201'", "'200'", "POST /a 201 was removed")]
    [InlineData("'Location'", "'Link'", "header Location was removed")]
    [InlineData("'text/csv':{},", "", "201 text/csv was removed")]
    [InlineData("'required':['at'],", "", ".at is no longer always there")]
    [InlineData("'date'", "'date-time'", ".at changed its type")]
    [InlineData("'payoff'", "'profit'", ".trades[].payoff was removed")]
    [InlineData(
        "{'type':'number'}",
        "{'type':['null','number']}",
        ".payoff changed its type from number to null|number"
    )]
    public void Each_kind_of_breaking_change_is_found(string old, string now, string told) =>
        Assert.Contains(told, Assert.Single(AfterReplacing(old, now)), StringComparison.Ordinal);

    [Theory]
    [InlineData("'paths':{", "'paths':{'/b':{'get':{}},")]
    [InlineData("'parameters':[", "'parameters':[{'name':'book','in':'query'},")]
    [InlineData("'properties':{", "'properties':{'extra':{'type':'string'},")]
    [InlineData("'responses':{", "'responses':{'202':{},")]
    [InlineData("'cash',", "'cash','other',")]
    [InlineData("'required':['at']", "'required':['at','trades']")]
    [InlineData("Out", "Answer")]
    public void Additions_and_a_renamed_schema_break_nothing(string old, string now) =>
        Assert.Empty(AfterReplacing(old, now));

    private static IReadOnlyList<string> AfterReplacing(string old, string now)
    {
        var changed = Small.Replace(old.Replace('\'', '"'), now.Replace('\'', '"'), StringComparison.Ordinal);
        Assert.NotEqual(Small, changed);
        return Between(Small, changed);
    }

    private static IReadOnlyList<string> Between(string released, string current) =>
        BreakingChanges.Between(
            Assert.IsType<JsonObject>(JsonNode.Parse(released)),
            Assert.IsType<JsonObject>(JsonNode.Parse(current))
        );
}
