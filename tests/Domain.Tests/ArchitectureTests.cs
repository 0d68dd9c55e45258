using SpreadDesk.Support;

namespace SpreadDesk.Domain.Tests;

public sealed class ArchitectureTests
{
    [Fact]
    public void The_domain_uses_no_web_database_file_or_clock()
    {
        string[] forbidden =
        [
            "Microsoft.AspNetCore",
            "Microsoft.EntityFrameworkCore",
            "Npgsql",
            "Quartz",
            "Google.OrTools",
            "System.Net.",
            "System.Data.",
            "System.IO.File",
            "System.IO.Directory",
            "NodaTime.SystemClock",
            "NodaTime.IClock",
            "System.TimeProvider",
            "System.DateTime.get_Now",
            "System.DateTime.get_UtcNow",
            "System.DateTime.get_Today",
            "System.DateTimeOffset.get_Now",
            "System.DateTimeOffset.get_UtcNow",
            "System.TimeZoneInfo",
            "System.Random.get_Shared",
        ];

        var used = CompiledCode.MembersUsedBy(typeof(Work).Assembly);

        Assert.Contains("NodaTime.LocalDate.PlusDays", used);
        Assert.DoesNotContain(used, name => forbidden.Any(prefix => name.StartsWith(prefix, StringComparison.Ordinal)));
    }

    [Fact]
    public void The_domain_knows_no_route()
    {
        var literals = CompiledCode.StringsIn(typeof(Work).Assembly);

        string[] marks = ["/v1", "://", "POST ", "GET ", "PUT "];
        Assert.Contains("missing-forecast", literals);
        Assert.DoesNotContain(literals, text => marks.Any(mark => text.Contains(mark, StringComparison.Ordinal)));
    }

    [Theory, InlineData("Scheduling"), InlineData("Bidding"), InlineData("Books")]
    public void What_follows_a_forecast_knows_no_model_by_name(string folder)
    {
        var files = Directory.GetFiles(
            Path.Combine(SharedFolder.Checkout, "src", "Domain", folder),
            "*.cs",
            SearchOption.AllDirectories
        );

        string[] models = ["Forecasting.Ensemble", "Forecasting.Paper", "Forecasting.Given"];
        Assert.NotEmpty(files);
        Assert.DoesNotContain(files, file => models.Any(File.ReadAllText(file).Contains));
    }

    [Fact]
    public void The_domain_promises_no_class_to_other_programs() =>
        Assert.Empty(typeof(Work).Assembly.GetExportedTypes());
}
