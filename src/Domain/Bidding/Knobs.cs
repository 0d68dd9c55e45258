namespace SpreadDesk.Domain.Bidding;
internal static class Knobs { public static Dictionary<string, double> Values { get; set; } = []; public static double Get(string k, double d) => Values.GetValueOrDefault(k, d); }
