using SpreadDesk.Browser.Tests.Harness;

namespace SpreadDesk.Browser.Tests;

public sealed class PhoneTests(Stage stage)
{
    private const string Overlaps = """
        (labels) => {
          const boxes = labels
            .filter((label) => label.checkVisibility({ opacityProperty: true }))
            .map((label) => label.getBoundingClientRect());
          return [boxes.length, boxes.filter((box, place) => place && box.left < boxes[place - 1].right + 2).length];
        }
        """;

    [Fact]
    public async Task The_answer_is_on_the_first_screen_and_no_label_overlaps()
    {
        await using var visit = await stage.OpenAsync("#/tomorrow?market=DEMO&entry=preview", onPhone: true);

        await Expect(visit.Sentence).ToBeInViewportAsync(new() { Ratio = 1 });
        await Expect(visit.Button("Commit")).ToBeInViewportAsync(new() { Ratio = 1 });
        await Expect(visit.Answers.Last).ToBeInViewportAsync();
        await Expect(visit.Page.Locator("nav a").Last).ToBeInViewportAsync(new() { Ratio = 1 });
        await visit.CheckAccessibilityAsync();
        Assert.Equal(390, await visit.Page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
        await visit.PressAsync("Change settings");
        await Expect(visit.Field("Capacity")).ToBeInViewportAsync();

        await visit.FollowAsync("Spreads");
        await Expect(visit.Page.Locator(".heat")).ToBeVisibleAsync();
        var counts = await visit.Page.Locator(".heat thead span").EvaluateAllAsync<int[]>(Overlaps);
        Assert.InRange(counts[0], 6, 24);
        Assert.Equal(0, counts[1]);
    }
}
