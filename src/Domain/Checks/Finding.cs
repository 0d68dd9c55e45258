namespace SpreadDesk.Domain.Checks;

/// <summary>What one rule found.</summary>
/// <param name="Problem">Completes a sentence that begins with the series and its day, and says what to do.</param>
internal sealed record Finding(string Code, Severity Severity, string Problem)
{
    public static Finding Stop(string code, string problem) => new(code, Severity.Stop, problem);

    public static Finding Note(string code, string problem) => new(code, Severity.Note, problem);

    /// <summary>To three significant digits, or as a whole number with thousands separators.</summary>
    public static string Rounded(double value) =>
        value.Text(
            Math.Abs(value) switch
            {
                >= 100 => "#,0",
                >= 10 => "0.#",
                >= 0.1 => "0.##",
                _ => "0.#####",
            }
        );
}
