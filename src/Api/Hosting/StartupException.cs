using System.Data.Common;
using System.Net.Sockets;
using System.Security.Cryptography;

namespace SpreadDesk.Api.Hosting;

/// <summary>A flag or setting that keeps the service from starting.</summary>
internal sealed class StartupException(string message) : Exception(message)
{
    /// <summary>
    /// The cause of a failed start in a sentence, where it is the operator's to mend and a stack trace would not help.
    /// </summary>
    public static string? Explain(Exception? exception) =>
        exception switch
        {
            null => null,
            StartupException or InvalidDataException or IOException or UnauthorizedAccessException or SocketException =>
                exception.Message,
            FormatException or CryptographicException or ArgumentOutOfRangeException { ParamName: "port" } =>
                $"check --urls and the certificate: {exception.Message}",
            InvalidOperationException { Source: "Microsoft.AspNetCore.Server.Kestrel.Core" } => exception.Message,
            DbException => $"the database refused: {exception.Message}",
            _ => Explain(exception.InnerException),
        };
}
