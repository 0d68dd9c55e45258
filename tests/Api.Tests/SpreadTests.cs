using SpreadDesk.Api.Tests.Harness;
using SpreadDesk.Support;

namespace SpreadDesk.Api.Tests;

public sealed class SpreadTests
{
    [Theory]
    [InlineData("model=ensemble")]
    [InlineData("model=paper&families=st5")]
    public async Task Every_pair_has_ordered_quantiles_and_the_payoffs_that_the_schedule_uses(string model)
    {
        var (client, day) = await DayAsync(Store.Sqlite);

        var plain = (await client.Get($"{day}/spreads?{model}")).Expect(200).List("spreads");
        var priced = (await client.Get($"{day}/spreads?{model}&efficiency=0.8&settlement=paper"))
            .Expect(200)
            .List("spreads");

        Assert.Equal(276, plain.Length);
        Assert.All(plain, spread =>
            Assert.True(
                spread.Number("q05") < spread.Number("q50")
                    && spread.Number("q50") < spread.Number("q95")
                    && spread.IsNull("buyFirst")
            )
        );
        Assert.All(priced, spread =>
        {
            // On n scenarios, the ⌈0.05·n⌉-th largest spread is one place above the 95% quantile.
            var atQ95 = (-0.8 * spread.Number("q95")) - 5;
            var onePlace = model == "model=ensemble" ? 0.15 * (spread.Number("q95") - spread.Number("q50")) : 1e-5;
            Assert.InRange(spread.Number("buyFirst.payoffQuantile"), atQ95 - onePlace, atQ95 + 1e-5);
            Assert.Equal((0.8 * spread.Number("q05")) - 5, spread.Number("sellFirst.payoffQuantile"), 1e-5);
            Assert.Equal((0.8 * spread.Number("mean")) - 5, spread.Number("sellFirst.expectedPayoff"), 1e-5);
            Assert.Equal(spread.Number("buyFirst.payoffQuantile") > 0, spread.At("buyFirst.passesGate").GetBoolean());
        });
    }

    [Theory]
    [InlineData("model=ensemble")]
    [InlineData("model=paper&families=st5")]
    public async Task One_spread_in_full_has_a_density_that_sums_to_one(string model)
    {
        var (client, day) = await DayAsync(Store.Sqlite);

        var spread = (await client.Get($"{day}/spreads/3/18?{model}&efficiency=0.8&settlement=paper")).Expect(200);

        var curve = spread
            .List("density")
            .Select(point => (X: point.Number("spread"), Y: point.Number("density")))
            .ToArray();
        Assert.InRange(
            curve.Zip(curve.Skip(1), (left, right) => (right.X - left.X) * (left.Y + right.Y) / 2).Sum(),
            0.97,
            1.02
        );
        Assert.Equal(spread.Number("q05"), spread.Number("quantiles.4.value"), 1e-5);
        Assert.Equal(
            (-6.25, 6.25),
            (spread.Number("buyFirst.breakEvenSpread"), spread.Number("sellFirst.breakEvenSpread"))
        );
    }

    [Theory, EachStore]
    public async Task The_paper_model_shows_its_choice_its_runners_up_and_its_coefficients_after_a_job(Store store)
    {
        var (client, day) = await DayAsync(store);

        var job = await client.Follow(
            await client.Get($"{day}/spreads/3/18?model=paper&families=st5,normal", ("Prefer", "respond-async"))
        );
        var spread = (await client.Get(job.Text("result"))).Expect(200);

        Assert.Equal(
            ["normal", "st5"],
            spread.List("candidates").Select(candidate => candidate.Text("family")).Order()
        );
        Assert.Equal(spread.Text("family"), spread.Text("candidates.0.family"));
        Assert.Equal("mu", spread.Text("parameters.0.name"));
        Assert.All(spread.List("parameters.0.coefficients"), coefficient =>
            Assert.True(coefficient.Number("standardError") > 0)
        );
        Assert.True(spread.At("convergence.converged").GetBoolean());
    }

    private static async Task<(HttpClient Client, string Day)> DayAsync(Store store)
    {
        var desk = await Stores.SharedDeskAsync(store);
        return (desk.Client, $"{await desk.NewMarketAsync(Sample.History)}/days/{Sample.Day}");
    }
}
