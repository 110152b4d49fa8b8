using Heterosis.Suites.Primitives;
using static Heterosis.Suites.Synthetic.Constrained.Powers;

namespace Heterosis.Suites.Synthetic.Constrained;

/// <summary>The point of a parabola that is nearest to (0, 1).</summary>
internal static class G11
{
    public static ConstrainedProblem Problem => new("g11, quadratic on a parabola", Evaluate)
    {
        Box = [.. Interval.Repeat(-1, 1, 2)],
        Equalities = 1,
        BestKnownValue = 0.7499,
    };

    private static double Evaluate(ReadOnlySpan<double> x, Span<double> h, Span<double> g)
    {
        h[0] = x[1] - Square(x[0]);
        return Square(x[0]) + Square(x[1] - 1);
    }
}
