using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace SpreadDesk.Domain.Bidding.Search;

/// <summary>
/// One number for each scenario, in single precision, padded with zeros to whole vectors. The vectors' width is fixed,
/// so that sums are taken in the same order on every processor.
/// </summary>
internal readonly struct ScenarioVector
{
    private readonly Vector256<float>[] lanes;

    public ScenarioVector(int count) =>
        lanes = new Vector256<float>[(count + Vector256<float>.Count - 1) / Vector256<float>.Count];

    /// <summary>With the padding.</summary>
    public Span<float> Values => MemoryMarshal.Cast<Vector256<float>, float>(lanes.AsSpan());

    public static ScenarioVector Of(int count, Func<int, double> value)
    {
        var vector = new ScenarioVector(count);
        var values = vector.Values;
        for (var scenario = 0; scenario < count; scenario++)
        {
            values[scenario] = (float)value(scenario);
        }

        return vector;
    }

    public ScenarioVector Copy()
    {
        var copy = new ScenarioVector(Values.Length);
        lanes.CopyTo(copy.lanes, 0);
        return copy;
    }

    /// <summary>x ← x + factor·other.</summary>
    public void Add(ScenarioVector other, double factor)
    {
        var scale = Vector256.Create((float)factor);
        for (var lane = 0; lane < lanes.Length; lane++)
        {
            lanes[lane] += scale * other.lanes[lane];
        }
    }

    /// <summary>x ← max(x, other).</summary>
    public void RaiseTo(ScenarioVector other)
    {
        for (var lane = 0; lane < lanes.Length; lane++)
        {
            lanes[lane] = Vector256.MaxNative(lanes[lane], other.lanes[lane]);
        }
    }

    /// <summary>(x, other) ← (min(x, other), max(x, other)): one step of a sorting network.</summary>
    public void KeepLower(ScenarioVector other)
    {
        for (var lane = 0; lane < lanes.Length; lane++)
        {
            var (mine, theirs) = (lanes[lane], other.lanes[lane]);
            lanes[lane] = Vector256.MinNative(mine, theirs);
            other.lanes[lane] = Vector256.MaxNative(mine, theirs);
        }
    }

    /// <summary>Σ weight·x.</summary>
    public double Dot(ScenarioVector weights)
    {
        var sum = Vector256<float>.Zero;
        for (var lane = 0; lane < lanes.Length; lane++)
        {
            sum += lanes[lane] * weights.lanes[lane];
        }

        return Vector256.Sum(sum);
    }

    /// <summary>Σ weight·max(0, x − floor).</summary>
    public double GainOver(ScenarioVector floor, ScenarioVector weights)
    {
        var sum = Vector256<float>.Zero;
        for (var lane = 0; lane < lanes.Length; lane++)
        {
            sum += Vector256.MaxNative(lanes[lane] - floor.lanes[lane], Vector256<float>.Zero) * weights.lanes[lane];
        }

        return Vector256.Sum(sum);
    }

    /// <summary>These values where <paramref name="test"/> is above zero, and zero elsewhere.</summary>
    public ScenarioVector WherePositive(ScenarioVector test)
    {
        var kept = new ScenarioVector(Values.Length);
        for (var lane = 0; lane < lanes.Length; lane++)
        {
            kept.lanes[lane] = lanes[lane] & Vector256.GreaterThan(test.lanes[lane], Vector256<float>.Zero);
        }

        return kept;
    }
}
