using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;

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
        using var file = new PEReader(File.OpenRead(typeof(Work).Assembly.Location));
        var metadata = file.GetMetadataReader();

        var used = metadata
            .MemberReferences.Select(metadata.GetMemberReference)
            .Where(member => member.Parent.Kind == HandleKind.TypeReference)
            .Select(member => (Type: metadata.GetTypeReference((TypeReferenceHandle)member.Parent), member.Name))
            .Select(member =>
                $"{metadata.GetString(member.Type.Namespace)}.{metadata.GetString(member.Type.Name)}.{metadata.GetString(member.Name)}"
            )
            .ToArray();

        Assert.Contains("NodaTime.LocalDate.PlusDays", used);
        Assert.DoesNotContain(used, name => forbidden.Any(prefix => name.StartsWith(prefix, StringComparison.Ordinal)));
    }

    [Fact]
    public void The_domain_knows_no_route()
    {
        using var file = new PEReader(File.OpenRead(typeof(Work).Assembly.Location));
        var metadata = file.GetMetadataReader();
        var literals = new List<string>();
        for (var text = MetadataTokens.UserStringHandle(1); !text.IsNil; text = metadata.GetNextHandle(text))
        {
            literals.Add(metadata.GetUserString(text));
        }

        string[] marks = ["/v1", "://", "POST ", "GET ", "PUT "];
        Assert.Contains("missing-forecast", literals);
        Assert.DoesNotContain(literals, text => marks.Any(mark => text.Contains(mark, StringComparison.Ordinal)));
    }

    [Fact]
    public void The_domain_promises_no_class_to_other_programs() =>
        Assert.Empty(typeof(Work).Assembly.GetExportedTypes());
}
