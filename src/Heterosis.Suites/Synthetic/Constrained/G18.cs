using Heterosis.Suites.Primitives;
using static Heterosis.Suites.Synthetic.Constrained.Powers;

namespace Heterosis.Suites.Synthetic.Constrained;

/// <summary>The greatest area of a hexagon whose diagonals are limited.</summary>
internal static class G18
{
    public static ConstrainedProblem Problem => new("g18, largest hexagon", Evaluate)
    {
        Box = [.. Interval.Repeat(-10, 10, 8), new(0, 20)],
        Inequalities = 13,
        BestKnownValue = -0.866025403784439,
    };

    private static double Evaluate(ReadOnlySpan<double> x, Span<double> h, Span<double> g)
    {
        double x1 = x[0], x2 = x[1], x3 = x[2], x4 = x[3], x5 = x[4], x6 = x[5], x7 = x[6];
        double x8 = x[7], x9 = x[8];
        g[0] = Square(x3) + Square(x4) - 1;
        g[1] = Square(x9) - 1;
        g[2] = Square(x5) + Square(x6) - 1;
        g[3] = Square(x1) + Square(x2 - x9) - 1;
        g[4] = Square(x1 - x5) + Square(x2 - x6) - 1;
        g[5] = Square(x1 - x7) + Square(x2 - x8) - 1;
        g[6] = Square(x3 - x5) + Square(x4 - x6) - 1;
        g[7] = Square(x3 - x7) + Square(x4 - x8) - 1;
        g[8] = Square(x7) + Square(x8 - x9) - 1;
        g[9] = x2 * x3 - x1 * x4;
        g[10] = -x3 * x9;
        g[11] = x5 * x9;
        g[12] = x6 * x7 - x5 * x8;
        return -0.5 * (x1 * x4 - x2 * x3 + x3 * x9 - x5 * x9 + x5 * x8 - x6 * x7);
    }
}
