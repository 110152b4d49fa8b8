using Heterosis.Suites.Primitives;
using static Heterosis.Suites.Synthetic.Constrained.Powers;

namespace Heterosis.Suites.Synthetic.Constrained;

/// <summary>A convex quadratic function under linear and quadratic inequalities.</summary>
internal static class G07
{
    public static ConstrainedProblem Problem => new("g07, convex quadratic", Evaluate)
    {
        Box = [.. Interval.Repeat(-10, 10, 10)],
        Inequalities = 8,
        BestKnownValue = 24.30620906818,
    };

    private static double Evaluate(ReadOnlySpan<double> x, Span<double> h, Span<double> g)
    {
        double x1 = x[0], x2 = x[1], x3 = x[2], x4 = x[3], x5 = x[4], x6 = x[5], x7 = x[6];
        double x8 = x[7], x9 = x[8], x10 = x[9];
        g[0] = -105 + 4 * x1 + 5 * x2 - 3 * x7 + 9 * x8;
        g[1] = 10 * x1 - 8 * x2 - 17 * x7 + 2 * x8;
        g[2] = -8 * x1 + 2 * x2 + 5 * x9 - 2 * x10 - 12;
        g[3] = 3 * Square(x1 - 2) + 4 * Square(x2 - 3) + 2 * Square(x3) - 7 * x4 - 120;
        g[4] = 5 * Square(x1) + 8 * x2 + Square(x3 - 6) - 2 * x4 - 40;
        g[5] = Square(x1) + 2 * Square(x2 - 2) - 2 * x1 * x2 + 14 * x5 - 6 * x6;
        g[6] = 0.5 * Square(x1 - 8) + 2 * Square(x2 - 4) + 3 * Square(x5) - x6 - 30;
        g[7] = -3 * x1 + 6 * x2 + 12 * Square(x9 - 8) - 7 * x10;
        return Square(x1) + Square(x2) + x1 * x2 - 14 * x1 - 16 * x2 + Square(x3 - 10) + 4 * Square(x4 - 5)
            + Square(x5 - 3) + 2 * Square(x6 - 1) + 5 * Square(x7) + 7 * Square(x8 - 11) + 2 * Square(x9 - 10)
            + Square(x10 - 7) + 45;
    }
}
