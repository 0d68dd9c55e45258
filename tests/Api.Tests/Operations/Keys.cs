namespace SpreadDesk.Api.Tests.Operations;

/// <summary>One key of each role.</summary>
internal static class Keys
{
    public const string Trader = "trader-secret-5c1f7e";
    public const string Reader = "reader-secret-9b42d0";

    public static string[] Settings =>
        [
            $"--SpreadDesk:ApiKeys:0:Key={Trader}",
            "--SpreadDesk:ApiKeys:0:Name=morning-run",
            "--SpreadDesk:ApiKeys:0:Role=trader",
            $"--SpreadDesk:ApiKeys:1:Key={Reader}",
            "--SpreadDesk:ApiKeys:1:Name=risk-office",
            "--SpreadDesk:ApiKeys:1:Role=reader",
        ];

    public static (string Name, string Value) Bearer(string key) => ("Authorization", $"Bearer {key}");
}
