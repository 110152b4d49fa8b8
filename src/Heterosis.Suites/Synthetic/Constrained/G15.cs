using Heterosis.Suites.Primitives;
using static Heterosis.Suites.Synthetic.Constrained.Powers;

namespace Heterosis.Suites.Synthetic.Constrained;

/// <summary>A concave quadratic function where a plane cuts a sphere.</summary>
internal static class G15
{
    public static ConstrainedProblem Problem => new("g15, quadratic on a circle", Evaluate)
    {
        Box = [.. Interval.Repeat(0, 10, 3)],
        Equalities = 2,
        BestKnownValue = 961.715022289961,
    };

    private static double Evaluate(ReadOnlySpan<double> x, Span<double> h, Span<double> g)
    {
        double x1 = x[0], x2 = x[1], x3 = x[2];
        h[0] = Square(x1) + Square(x2) + Square(x3) - 25;
        h[1] = 8 * x1 + 14 * x2 + 7 * x3 - 56;
        return 1000 - Square(x1) - 2 * Square(x2) - Square(x3) - x1 * x2 - x1 * x3;
    }
}
