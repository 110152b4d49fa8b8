using static Heterosis.Suites.Synthetic.Constrained.Powers;

namespace Heterosis.Suites.Synthetic.Constrained;

/// <summary>A cubic function under trigonometric equalities.</summary>
internal static class G05
{
    public static ConstrainedProblem Problem => new("g05, cubic", Evaluate)
    {
        Box = [new(0, 1200), new(0, 1200), new(-0.55, 0.55), new(-0.55, 0.55)],
        Equalities = 3,
        Inequalities = 2,
        BestKnownValue = 5126.4967140071,
    };

    private static double Evaluate(ReadOnlySpan<double> x, Span<double> h, Span<double> g)
    {
        double x1 = x[0], x2 = x[1], x3 = x[2], x4 = x[3];
        h[0] = 1000 * Math.Sin(-x3 - 0.25) + 1000 * Math.Sin(-x4 - 0.25) + 894.8 - x1;
        h[1] = 1000 * Math.Sin(x3 - 0.25) + 1000 * Math.Sin(x3 - x4 - 0.25) + 894.8 - x2;
        h[2] = 1000 * Math.Sin(x4 - 0.25) + 1000 * Math.Sin(x4 - x3 - 0.25) + 1294.8;
        g[0] = -x4 + x3 - 0.55;
        g[1] = -x3 + x4 - 0.55;
        return 3 * x1 + 1e-6 * Cube(x1) + 2 * x2 + 2e-6 / 3 * Cube(x2);
    }
}
