using System.Diagnostics.Metrics;
using Microsoft.Extensions.DependencyInjection;
using NodaTime;
using SpreadDesk.Api.Tests.Harness;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure;
using SpreadDesk.Support;

namespace SpreadDesk.Api.Tests;

/// <summary>What holds for every model that forecasts.</summary>
public sealed class ForecastTests
{
    public static TheoryData<Store, string> Models { get; } =
        new MatrixTheoryData<Store, string>(Enum.GetValues<Store>(), ["ensemble", "paper"]);

    [Theory, MemberData(nameof(Models))]
    public async Task The_short_day_has_23_slots_and_a_schedule_whose_trades_pass_the_gate(Store store, string model)
    {
        var (client, market) = await WithHistoryAsync(store);

        var schedule = (await client.Post($"{market}/days/{Sample.ShortDay}/schedules", Request(model))).Expect(201);

        Assert.Equal(
            (model, 23, 23),
            (schedule.Text("model.name"), schedule.List("slots").Length, schedule.List("priceCurve").Length)
        );
        Assert.Equal("2024-03-31T03:00:00+02:00", schedule.Text("slots.2.start"));
        Assert.NotEmpty(schedule.List("trades"));
        Assert.All(schedule.List("trades"), trade =>
            Assert.InRange(
                trade.Number("payoffQuantile"),
                Math.Max(0, -trade.Number("expectedShortfall")),
                trade.Number("expectedPayoff")
            )
        );
        Assert.All(schedule.List("rejected"), trade => Assert.True(trade.Number("payoffQuantile") <= 0));
    }

    [Theory, MemberData(nameof(Models))]
    public async Task Prices_of_the_day_and_later_change_nothing(Store store, string model)
    {
        var (client, market) = await WithHistoryAsync(store);
        var before = (await client.Post($"{market}/days/{Sample.Day}/schedules", Request(model))).Expect(201);

        foreach (var date in new[] { Sample.Day, "2024-03-29", "2024-03-30" })
        {
            (await client.Post($"{market}/days/{date}/prices", new { prices = Sample.Flat(999) })).Expect(200);
        }

        Assert.Equal(
            before.Plan(),
            (await client.Post($"{market}/days/{Sample.Day}/schedules", Request(model))).Json.Plan()
        );
    }

    [Theory, MemberData(nameof(Models))]
    public async Task A_restart_or_a_revised_forecast_does_not_refit_and_a_corrected_history_does(
        Store store,
        string model
    )
    {
        var storage = Stores.NewDatabase(store);
        string market,
            first;
        await using (var earlier = await Desk.StartAsync(storage))
        {
            market = await earlier.NewMarketAsync(Sample.History);
            first = (await earlier.Client.Post($"{market}/days/{Sample.Day}/schedules", Request(model)))
                .Expect(201)
                .Plan();
        }

        await using var desk = await Desk.StartAsync(storage);
        var fits = 0;
        using var listener = new MeterListener();
        listener.InstrumentPublished = (instrument, _) =>
        {
            if (
                instrument.Name == "spreaddesk.fit.duration"
                && instrument.Meter == desk.Services.GetRequiredService<Telemetry>().Meter
            )
            {
                listener.EnableMeasurementEvents(instrument);
            }
        };
        listener.SetMeasurementEventCallback<double>((_, _, _, _) => Interlocked.Increment(ref fits));
        listener.Start();

        Assert.Equal(first, await PlanAsync());
        await desk.Client.Post(
            $"{market}/days/{Sample.Day}/forecasts",
            new { solar = Sample.Scaled(Series.Solar, 0.7) }
        );
        Assert.NotEqual(first, await PlanAsync());
        Assert.Equal(0, fits);
        await desk.Client.Post($"{market}/days/2024-03-10/prices", new { prices = Sample.Prices() });
        await PlanAsync();
        Assert.NotEqual(0, fits);

        async Task<string> PlanAsync() =>
            (await desk.Client.Post($"{market}/days/{Sample.Day}/schedules", Request(model))).Expect(201).Plan();
    }

    [Theory, MemberData(nameof(Models))]
    public async Task A_day_that_is_not_ready_says_what_to_do(Store store, string model)
    {
        var (client, market) = await WithHistoryAsync(store);
        await client.Post($"{market}/days/2024-04-01/forecasts", new { load = Sample.Flat(50_000) });

        (await client.Post($"{market}/days/2024-04-01/schedules", Request(model))).ExpectProblem(
            409,
            "missing-forecast",
            "wind and solar",
            "2024-04-01/forecasts"
        );
        (await client.Post($"{market}/days/2024-04-05/schedules", Request(model))).ExpectProblem(
            409,
            "missing-forecast",
            "load, wind and solar"
        );
        await client.Post(
            $"{market}/days/2024-04-05/forecasts",
            new
            {
                load = Sample.Flat(50_000),
                wind = Sample.Flat(9000),
                solar = Sample.Flat(0),
            }
        );
        (await client.Post($"{market}/days/2024-04-05/schedules", Request(model))).ExpectProblem(
            409,
            "insufficient-history",
            "2024-04-04/prices"
        );
        (await client.Post($"{market}/days/2023-11-25/schedules", Request(model))).ExpectProblem(
            409,
            "insufficient-history",
            "/imports"
        );
    }

    [Theory]
    [InlineData("ensemble")]
    [InlineData("paper")]
    public async Task A_short_gap_in_the_day_s_forecast_is_bridged_with_a_warning(string model)
    {
        var (client, market) = await WithHistoryAsync(Store.Sqlite);
        var wind = Sample.Scaled(Series.Wind, 0.9).Select((value, hour) => hour is 5 or 6 ? null : (double?)value);
        await client.Post(
            $"{market}/days/2024-04-01/forecasts",
            new
            {
                load = Sample.Scaled(Series.Load, 0.9),
                solar = Sample.Scaled(Series.Solar, 0.9)[..^1].Prepend(0), // In summer time.
                wind,
            }
        );

        var schedule = (await client.Post($"{market}/days/2024-04-01/schedules", Request(model))).Expect(201);

        Assert.Contains(
            "wind forecast for 2024-04-01 lacks 120 minutes",
            schedule.Text("warnings"),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task The_server_s_zone_locale_and_cores_change_no_answer()
    {
        var answers = new List<string>();
        foreach (var (zone, locale, cores) in new[] { ("UTC", "C.UTF-8", "2"), ("Asia/Tokyo", "de_DE.UTF-8", "1") })
        {
            using var folder = new TempFolder();
            string market;
            await using (
                var loader = await Desk.StartAsync([
                    "--ConnectionStrings:Postgres=",
                    $"--SpreadDesk:DataDirectory={folder.Path}",
                ])
            )
            {
                market = await loader.NewMarketAsync(Sample.History);
            }

            using var service = new ServiceProcess(
                new Dictionary<string, string>
                {
                    ["SpreadDesk__DataDirectory"] = folder.Path,
                    ["TZ"] = zone,
                    ["LC_ALL"] = locale,
                    ["DOTNET_PROCESSOR_COUNT"] = cores,
                }
            );
            using var client = await service.ConnectAsync();
            var day = $"{market}/days/{Sample.ShortDay}";
            string[] texts =
            [
                (await client.Post($"{day}/schedules", Request("ensemble"))).Expect(201).Plan(),
                (await client.Post($"{day}/schedules", Request("paper"))).Expect(201).Plan(),
                (await client.Get($"{day}/schedules/latest?format=csv")).Text,
                (await client.Get($"{day}/spreads/1/2?efficiency=0.85&costPerMwh=2.5")).Text,
                (await client.Post($"{day}/schedules", new { battery = new { efficiency = 92.5 } })).Text,
            ];
            answers.Add(
                string.Join('\n', texts).Replace(market["/v1/markets/".Length..], "", StringComparison.Ordinal)
            );
        }

        Assert.Equal(answers[0], answers[1]);
    }

    [Fact]
    public async Task The_demo_is_labelled_synthetic_and_has_tomorrow_ready_whatever_the_date()
    {
        var clock = new SetClock(Instant.FromUtc(2031, 10, 25, 8, 0));
        await using var desk = await Desk.StartAsync(Store.Sqlite, clock.AddTo, "--demo");

        var market = (await desk.Client.Get("/v1/markets/DEMO")).Expect(200);
        var schedule = (await desk.Client.Post("/v1/markets/DEMO/days/2031-10-26/schedules")).Expect(201);

        Assert.Equal(
            ("2028-10-26", "2031-10-25", "2031-10-26"),
            (market.Text("series.0.from"), market.Text("series.0.to"), market.Text("series.1.to"))
        );
        Assert.True(market.At("synthetic").GetBoolean() && schedule.At("synthetic").GetBoolean());
        Assert.Contains("synthetic", schedule.Text("warnings.0"), StringComparison.Ordinal);
        Assert.Equal(25, schedule.List("slots").Length);
        var bid = await desk.Client.Until("/v1/markets/DEMO/days/2031-10-26/bids/latest", _ => true);
        Assert.NotEmpty(bid.List("orders"));
    }

    private static object Request(string model) =>
        model == "paper" ? new { model = new { name = model, families = new[] { "st5" } } } : new { model };

    private static async Task<(HttpClient Client, string Market)> WithHistoryAsync(Store store)
    {
        var desk = await Stores.SharedDeskAsync(store);
        return (desk.Client, await desk.NewMarketAsync(Sample.History));
    }
}
