using static Heterosis.Suites.Synthetic.Constrained.Powers;

namespace Heterosis.Suites.Synthetic.Constrained;

/// <summary>A linear function on two regions below quartic curves.</summary>
internal static class G24
{
    public static ConstrainedProblem Problem => new("g24, two regions", Evaluate)
    {
        Box = [new(0, 3), new(0, 4)],
        Inequalities = 2,
        BestKnownValue = -5.50801327159536,
    };

    private static double Evaluate(ReadOnlySpan<double> x, Span<double> h, Span<double> g)
    {
        double x1 = x[0], x2 = x[1];
        g[0] = -2 * Square(x1 * x1) + 8 * Cube(x1) - 8 * Square(x1) + x2 - 2;
        g[1] = -4 * Square(x1 * x1) + 32 * Cube(x1) - 88 * Square(x1) + 96 * x1 + x2 - 36;
        return -x1 - x2;
    }
}
