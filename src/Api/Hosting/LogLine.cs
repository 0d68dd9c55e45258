using System.Globalization;
using Serilog.Events;
using Serilog.Formatting;
using Serilog.Formatting.Display;

namespace SpreadDesk.Api.Hosting;

/// <summary>
/// A log event as text. Values are quoted as in JSON and further lines are indented, so no user's text can pass for an
/// event.
/// </summary>
internal sealed class LogLine : ITextFormatter
{
    private readonly MessageTemplateTextFormatter plain = new(
        "{UtcTimestamp:yyyy-MM-dd'T'HH:mm:ss.fff'Z'} {Level:u3} {Message:j}{NewLine}{Exception}",
        CultureInfo.InvariantCulture
    );

    public void Format(LogEvent logEvent, TextWriter output)
    {
        using var text = new StringWriter();
        plain.Format(logEvent, text);
        output.WriteLine(text.ToString().TrimEnd().ReplaceLineEndings($"{output.NewLine}    "));
    }
}
