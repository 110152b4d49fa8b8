namespace Heterosis.Suites.Synthetic.Constrained;

/// <summary>A pooling problem: the profit of blending three feeds into two products through one pool.</summary>
internal static class G23
{
    public static ConstrainedProblem Problem => new("g23, pooling", Evaluate)
    {
        Box =
        [
            new(0, 300), new(0, 300), new(0, 100), new(0, 200), new(0, 100), new(0, 300), new(0, 100), new(0, 200),
            new(0.01, 0.03),
        ],
        Equalities = 4,
        Inequalities = 2,
        BestKnownValue = -400.0551,
    };

    private static double Evaluate(ReadOnlySpan<double> x, Span<double> h, Span<double> g)
    {
        double x1 = x[0], x2 = x[1], x3 = x[2], x4 = x[3], x5 = x[4], x6 = x[5], x7 = x[6];
        double x8 = x[7], x9 = x[8];
        h[0] = x1 + x2 - x3 - x4;
        h[1] = 0.03 * x1 + 0.01 * x2 - x9 * (x3 + x4);
        h[2] = x3 + x6 - x5;
        h[3] = x4 + x7 - x8;
        g[0] = x9 * x3 + 0.02 * x6 - 0.025 * x5;
        g[1] = x9 * x4 + 0.02 * x7 - 0.015 * x8;
        return -9 * x5 - 15 * x8 + 6 * x1 + 16 * x2 + 10 * (x6 + x7);
    }
}
