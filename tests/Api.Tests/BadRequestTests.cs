using System.Text;
using System.Text.Json;
using SpreadDesk.Api.Tests.Harness;
using SpreadDesk.Support;

namespace SpreadDesk.Api.Tests;

public sealed class BadRequestTests
{
    private const string Day = "/v1/markets/NO4/days/2024-06-12";

    [Theory]
    [InlineData("forecasts", """{"load":[1,NaN]}""", "invalid-field", "'load[1]' must be a finite number")]
    [InlineData("forecasts", """{"load":[1,"NaN"]}""", "invalid-field", "'load[1]' must be a finite number")]
    [InlineData("forecasts", """{"gas":1e999}""", "invalid-field", "'gas' must be a finite number")]
    [InlineData("forecasts", """{"gas":1e300}""", "invalid-field", "'gas' must lie within")]
    [InlineData("forecasts", """{"gas":31,2}""", "invalid-json", "decimal point")]
    [InlineData("forecasts", """{"gas":1,"Gas":2}""", "invalid-field", "'gas' is given twice")]
    [InlineData("forecasts", """{"load":[1,2,3]}""", "wrong-value-count", "24 or 96 are expected")]
    [InlineData("forecasts", """{"laod":[]}""", "unknown-field", "There is no field 'laod'")]
    [InlineData("forecasts", """{"wind":[],"windOnshore":[]}""", "invalid-field", "not both")]
    [InlineData("forecasts", "{}", "invalid-field", "Give at least one")]
    [InlineData("forecasts", "[1]", "invalid-json", "must be an object")]
    [InlineData("forecasts?knownAt=2024-06-11T09:00", """{"gas":1}""", "invalid-field", "with its offset")]
    [InlineData("forecasts?knownAt=2190-06-11T09:00Z", """{"gas":1}""", "invalid-field", "in the future")]
    [InlineData("prices", """{"prices":[1,null]}""", "invalid-field", "'prices[1]' must be a finite number")]
    [InlineData(
        "schedules",
        """{"battery":{"efficiency":92}}""",
        "invalid-field",
        "'battery.efficiency' must be a fraction"
    )]
    [InlineData(
        "schedules",
        """{"battery":{"efficency":0.9}}""",
        "unknown-field",
        "Did you mean 'battery.efficiency'?"
    )]
    [InlineData(
        "schedules",
        """{"battery":{"efficiency":0.9,"chargeEfficiency":0.9}}""",
        "invalid-field",
        "'battery.chargeEfficiency'"
    )]
    [InlineData(
        "schedules",
        """{"battery":{"chargeEfficiency":0.9}}""",
        "invalid-field",
        "'battery.dischargeEfficiency' go together"
    )]
    [InlineData(
        "schedules",
        """{"battery":{"powerMw":1,"chargePowerMw":2}}""",
        "invalid-field",
        "'battery.chargePowerMw' exceeds 'battery.powerMw'"
    )]
    [InlineData(
        "schedules",
        """{"battery":{"minCharge":0.2,"finalCharge":0}}""",
        "invalid-field",
        "'battery.minCharge'"
    )]
    [InlineData(
        "schedules",
        """{"battery":{"unavailable":[{"from":"08:00"}]}}""",
        "invalid-field",
        "'battery.unavailable[0].to' is required"
    )]
    [InlineData("schedules", """{"battery":"nobody's"}""", "unknown-battery", "GET /v1/batteries")]
    [InlineData("schedules", """{"confidence":95}""", "invalid-field", "such as 0.95")]
    [InlineData("schedules", """{"settlement":"net"}""", "invalid-field", "cash or paper")]
    [InlineData("schedules", """{"book":"a\nb"}""", "invalid-field", "on one line")]
    [InlineData("schedules", """{"book":"\ud800"}""", "invalid-json", "Unicode")]
    [InlineData("schedules", """{"model":{"name":"lear"}}""", "invalid-field", "ensemble, paper or given")]
    [InlineData(
        "schedules",
        """{"model":{"name":"ensemble","windowDays":364}}""",
        "invalid-field",
        "setting of the paper model"
    )]
    [InlineData("schedules", """{"model":{"name":"paper","families":["t"]}}""", "invalid-field", "'model.families'")]
    [InlineData("schedules", """{"model":{"name":"paper","windowDays":1.5}}""", "invalid-field", "whole number")]
    [InlineData("schedules", """{"model":"paper","resolution":"quarter-hour"}""", "invalid-field", "hourly")]
    [InlineData("schedules", """{"model":{"name":"given"}}""", "invalid-field", "'model.scenarios'")]
    [InlineData("schedules?dry_run=true", "{}", "unknown-field", "Did you mean 'dryRun'?")]
    [InlineData("schedules?dryRun=yes", "{}", "invalid-field", "'dryRun' must be true or false")]
    [InlineData("schedules?dryRun", "{}", "invalid-field", "'dryRun' has no value")]
    public async Task A_bad_post_is_refused_in_words_that_name_its_fault(
        string route,
        string body,
        string code,
        string phrase
    ) => (await (await Stores.SharedDeskAsync()).Client.Post($"{Day}/{route}", body)).ExpectProblem(400, code, phrase);

    [Theory]
    [InlineData("/v1/markets/NO4/days/2024-02-30", 400, "invalid-field")]
    [InlineData("/v1/markets/NO4/days/0001-01-01/spreads", 400, "invalid-field")]
    [InlineData($"{Day}/spreads?costPerMwh=5,5", 400, "invalid-field")]
    [InlineData($"{Day}/spreads?efficiency=NaN", 400, "invalid-field")]
    [InlineData($"{Day}/spreads?model=given", 400, "invalid-field")]
    [InlineData($"{Day}/spreads/8/0", 400, "invalid-field")]
    [InlineData($"{Day}/spreads/0/24", 400, "invalid-field")]
    [InlineData($"{Day}/spreads/a/b", 400, "invalid-field")]
    [InlineData($"{Day}/schedules/latest", 404, "unknown-schedule")]
    [InlineData($"{Day}/forecasts", 405, "wrong-method")]
    [InlineData("/v1/markets/NO4/series/rain", 400, "invalid-field")]
    [InlineData("/v1/markets/NO4/series/price?from=2024-02-02&to=2024-02-01", 400, "invalid-field")]
    [InlineData("/v1/markets?limit=0", 400, "invalid-field")]
    [InlineData("/v1/schedules/nonsense", 404, "unknown-schedule")]
    [InlineData("/v1/jobs/01975e60-7c1a-7d52-9c3e-5b1f0a6e4d27", 404, "unknown-job")]
    [InlineData("/v1/nothing", 404, "unknown-route")]
    public async Task A_bad_get_is_a_problem(string url, int status, string code) =>
        (await (await Stores.SharedDeskAsync()).Client.Get(url)).ExpectProblem(status, code);

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    public async Task JSON_is_read_as_Windows_tools_save_it(string encodingName, bool withMark)
    {
        var encoding = Encoding.GetEncoding(encodingName);
        byte[] body =
        [
            .. withMark ? encoding.GetPreamble() : [],
            .. encoding.GetBytes(
                JsonSerializer.Serialize(Sample.Given("Süd")).Replace("\\u00FC", "ü", StringComparison.Ordinal)
            ),
        ];

        var reply = await (await Stores.SharedDeskAsync()).Client.Post($"{Day}/schedules?dryRun=true", body);

        Assert.Equal("Süd", reply.Expect(200).Text("book"));
    }

    [Theory, EachStore]
    public async Task No_damage_to_a_good_body_gives_a_fault(Store store)
    {
        var client = (await Stores.SharedDeskAsync(store)).Client;
        var good = JsonSerializer.Serialize(
            new
            {
                model = new { prices = Sample.Prices() },
                battery = new
                {
                    efficiency = 0.9,
                    maxCycles = 2,
                    unavailable = new[] { new { from = "08:00", to = "09:00" } },
                },
                confidence = 0.9,
                book = "b",
            }
        );
        string[] pieces =
        [
            "",
            "null",
            "\"",
            "-",
            "e99",
            "{",
            "}",
            "[",
            "]",
            ",",
            ":",
            "true",
            "0",
            "9999999999",
            "\\u0000",
            "\\",
            ".",
            "é",
        ];

        var random = new Random(2);
        for (var attempt = 0; attempt < 400; attempt++)
        {
            var at = random.Next(good.Length - 4);
            var reply = await client.Post(
                $"{Day}/schedules?dryRun=true",
                good.Remove(at, random.Next(5)).Insert(at, pieces[random.Next(pieces.Length)])
            );
            Assert.True(reply.Status is 200 or 400, reply.Text);
        }
    }
}
