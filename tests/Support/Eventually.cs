using System.Runtime.CompilerServices;
using Xunit;

namespace SpreadDesk.Support;

internal static class Eventually
{
    /// <summary>Polls until a condition holds. The limit only ends a hang.</summary>
    public static async Task TrueAsync(
        Func<bool> condition,
        [CallerArgumentExpression(nameof(condition))] string? text = null
    )
    {
        for (var deadline = DateTime.UtcNow.AddMinutes(3); !condition(); await Task.Delay(20))
        {
            Assert.True(DateTime.UtcNow < deadline, $"It never came true: {text}");
        }
    }
}
