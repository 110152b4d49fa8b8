using Heterosis.Suites.Primitives;
using static Heterosis.Suites.Synthetic.Constrained.Powers;

namespace Heterosis.Suites.Synthetic.Constrained;

/// <summary>An oscillating function between two parabolas. It has no value where x1 is 0.</summary>
internal static class G08
{
    public static ConstrainedProblem Problem => new("g08, ratio of sines", Evaluate)
    {
        Box = [.. Interval.Repeat(0, 10, 2)],
        Inequalities = 2,
        BestKnownValue = -0.0958250414180359,
    };

    private static double Evaluate(ReadOnlySpan<double> x, Span<double> h, Span<double> g)
    {
        double x1 = x[0], x2 = x[1];
        g[0] = Square(x1) - x2 + 1;
        g[1] = 1 - x1 + Square(x2 - 4);
        return -Cube(Math.Sin(Math.Tau * x1)) * Math.Sin(Math.Tau * x2) / (Cube(x1) * (x1 + x2));
    }
}
