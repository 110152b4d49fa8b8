using Heterosis.Suites.Primitives;
using static Heterosis.Suites.Synthetic.Constrained.Powers;

namespace Heterosis.Suites.Synthetic.Constrained;

/// <summary>The exponential of a product under polynomial equalities.</summary>
internal static class G13
{
    public static ConstrainedProblem Problem => new("g13, exponential", Evaluate)
    {
        Box = [.. Interval.Repeat(-2.3, 2.3, 2), .. Interval.Repeat(-3.2, 3.2, 3)],
        Equalities = 3,
        BestKnownValue = 0.053941514041898,
    };

    private static double Evaluate(ReadOnlySpan<double> x, Span<double> h, Span<double> g)
    {
        double x1 = x[0], x2 = x[1], x3 = x[2], x4 = x[3], x5 = x[4];
        h[0] = Square(x1) + Square(x2) + Square(x3) + Square(x4) + Square(x5) - 10;
        h[1] = x2 * x3 - 5 * x4 * x5;
        h[2] = Cube(x1) + Cube(x2) + 1;
        return Math.Exp(x1 * x2 * x3 * x4 * x5);
    }
}
