namespace SpreadDesk.Domain.Distributions;

/// <summary>
/// The distribution of a density that lies around 0 on a scale of about 1, integrated once into piecewise polynomials
/// so that each quantile then costs a few of their evaluations. The line is mapped onto (−1, 1) by z = (t/(1 − |t|))³,
/// which cuts off no tail and flattens both a power-law tail and a cusp at 0.
/// </summary>
internal sealed class TabulatedDistribution : IDistribution
{
    private const double NarrowestPanel = 1e-4;
    private const int MostRootSteps = 60;

    private readonly Func<double, double> logDensity;
    private readonly Quadrature quadrature;
    private readonly List<Panel> panels = new(24);
    private double mass;
    private double moment;

    public TabulatedDistribution(Func<double, double> logDensity, Quadrature quadrature)
    {
        (this.logDensity, this.quadrature) = (logDensity, quadrature);
        for (var edge = 1; edge < quadrature.Edges.Length; edge++)
        {
            Cover(quadrature.Edges[edge - 1], quadrature.Edges[edge]);
        }
    }

    public double Mean => moment / mass;

    public double Quantile(double p) => ToLine(Locate(p).T);

    public double Cdf(double x)
    {
        var t = Math.CopySign(1 - (1 / (1 + Math.Cbrt(Math.Abs(x)))), x);
        var panel = panels[Math.Max(0, panels.FindLastIndex(panel => panel.From <= t))];
        return Math.Clamp(
            (panel.MassBefore + panel.MassUpTo((2 * (t - panel.From) / (panel.To - panel.From)) - 1).Mass) / mass,
            0,
            1
        );
    }

    public double Density(double x) => Math.Exp(logDensity(x));

    public double TailMean(double p)
    {
        var (panel, t) = Locate(p);
        Span<double> masses = stackalloc double[quadrature.Nodes.Length];
        Span<double> moments = stackalloc double[masses.Length];
        Sample(panel.From, t, masses, moments);
        return (panel.MomentBefore + Quadrature.Dot(quadrature.Weights, moments)) / (p * mass);
    }

    private static double ToLine(double t)
    {
        var root = t / (1 - Math.Abs(t));
        return root * root * root;
    }

    private void Cover(double from, double to)
    {
        Span<double> masses = stackalloc double[quadrature.Nodes.Length];
        Span<double> moments = stackalloc double[masses.Length];
        Sample(from, to, masses, moments);
        if (
            quadrature.Error(masses) + (quadrature.Error(moments) / 10) > quadrature.Tolerance
            && to - from > NarrowestPanel
        )
        {
            Cover(from, (from + to) / 2);
            Cover((from + to) / 2, to);
            return;
        }

        var panel = new Panel(
            from,
            to,
            mass,
            moment,
            Quadrature.Dot(quadrature.Weights, masses),
            quadrature.Antiderivative(masses)
        );
        panels.Add(panel);
        mass += panel.Mass;
        moment += Quadrature.Dot(quadrature.Weights, moments);
    }

    /// <summary>The integrands of the mass and of the mean at a panel's nodes.</summary>
    private void Sample(double from, double to, Span<double> masses, Span<double> moments)
    {
        var halfWidth = (to - from) / 2;
        for (var node = 0; node < masses.Length; node++)
        {
            var t = from + (halfWidth * (1 + quadrature.Nodes[node]));
            var stretch = 1 / (1 - Math.Abs(t));
            var root = t * stretch;
            var z = root * root * root;
            masses[node] = Density(z) * 3 * root * root * stretch * stretch * halfWidth;
            moments[node] = masses[node] * z;
        }
    }

    /// <summary>
    /// Newton's method within the panel that holds the level, halving the bracket whenever a step would leave it.
    /// </summary>
    private (Panel Panel, double T) Locate(double p)
    {
        var index = panels.Count - 1;
        while (index > 0 && panels[index].MassBefore > p * mass)
        {
            index--;
        }

        var panel = panels[index];
        var wanted = (p * mass) - panel.MassBefore;
        var (low, high, x) = (-1.0, 1.0, Math.Clamp((2 * wanted / panel.Mass) - 1, -1, 1));
        for (var step = 0; step < MostRootSteps; step++)
        {
            var (reached, slope) = panel.MassUpTo(x);
            (low, high) = reached < wanted ? (x, high) : (low, x);
            var change = (wanted - reached) / slope;
            x = x + change >= low && x + change <= high ? x + change : (low + high) / 2;
            if (change * change < quadrature.Tolerance / 100)
            {
                break;
            }
        }

        return (panel, panel.From + ((panel.To - panel.From) * (x + 1) / 2));
    }

    private sealed record Panel(
        double From,
        double To,
        double MassBefore,
        double MomentBefore,
        double Mass,
        double[] Powers
    )
    {
        /// <param name="x">From −1 at the panel's start to 1 at its end.</param>
        public (double Mass, double Slope) MassUpTo(double x)
        {
            double value = 0,
                slope = 0;
            for (var power = Powers.Length - 1; power >= 0; power--)
            {
                slope = double.MultiplyAddEstimate(slope, x, value);
                value = double.MultiplyAddEstimate(value, x, Powers[power]);
            }

            return (value, slope);
        }
    }
}
