namespace SpreadDesk.Support;

internal sealed class TempFolder : IDisposable
{
    public string Path { get; } = Directory.CreateTempSubdirectory("spreaddesk-").FullName;

    public void Dispose() => Directory.Delete(Path, recursive: true);
}
