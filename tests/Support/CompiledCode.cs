using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;

namespace SpreadDesk.Support;

/// <summary>What an assembly's code refers to, for the design rules that are tests.</summary>
internal static class CompiledCode
{
    /// <summary>The members of other assemblies that it uses, as <c>Namespace.Type.Member</c>.</summary>
    public static string[] MembersUsedBy(Assembly assembly)
    {
        using var file = new PEReader(File.OpenRead(assembly.Location));
        var metadata = file.GetMetadataReader();
        return
        [
            .. from member in metadata.MemberReferences.Select(metadata.GetMemberReference)
            where member.Parent.Kind == HandleKind.TypeReference
            let type = metadata.GetTypeReference((TypeReferenceHandle)member.Parent)
            select string.Join('.', new[] { type.Namespace, type.Name, member.Name }.Select(metadata.GetString)),
        ];
    }

    public static List<string> StringsIn(Assembly assembly)
    {
        using var file = new PEReader(File.OpenRead(assembly.Location));
        var metadata = file.GetMetadataReader();
        var literals = new List<string>();
        for (var text = MetadataTokens.UserStringHandle(1); !text.IsNil; text = metadata.GetNextHandle(text))
        {
            literals.Add(metadata.GetUserString(text));
        }

        return literals;
    }
}
