using Heterosis.Suites.Primitives;
using static Heterosis.Suites.Synthetic.Constrained.Powers;

namespace Heterosis.Suites.Synthetic.Constrained;

/// <summary>A polynomial of degree six under polynomial inequalities.</summary>
internal static class G09
{
    public static ConstrainedProblem Problem => new("g09, polynomial", Evaluate)
    {
        Box = [.. Interval.Repeat(-10, 10, 7)],
        Inequalities = 4,
        BestKnownValue = 680.630057374402,
    };

    private static double Evaluate(ReadOnlySpan<double> x, Span<double> h, Span<double> g)
    {
        double x1 = x[0], x2 = x[1], x3 = x[2], x4 = x[3], x5 = x[4], x6 = x[5], x7 = x[6];
        g[0] = -127 + 2 * Square(x1) + 3 * Square(x2 * x2) + x3 + 4 * Square(x4) + 5 * x5;
        g[1] = -282 + 7 * x1 + 3 * x2 + 10 * Square(x3) + x4 - x5;
        g[2] = -196 + 23 * x1 + Square(x2) + 6 * Square(x6) - 8 * x7;
        g[3] = 4 * Square(x1) + Square(x2) - 3 * x1 * x2 + 2 * Square(x3) + 5 * x6 - 11 * x7;
        return Square(x1 - 10) + 5 * Square(x2 - 12) + Square(x3 * x3) + 3 * Square(x4 - 11) + 10 * Cube(x5 * x5)
            + 7 * Square(x6) + Square(x7 * x7) - 4 * x6 * x7 - 10 * x6 - 8 * x7;
    }
}
