using Heterosis.Suites.Primitives;
using static Heterosis.Suites.Synthetic.Constrained.Powers;

namespace Heterosis.Suites.Synthetic.Constrained;

/// <summary>A quadratic function, with three others held within ranges.</summary>
internal static class G04
{
    public static ConstrainedProblem Problem => new("g04, quadratic", Evaluate)
    {
        Box = [new(78, 102), new(33, 45), .. Interval.Repeat(27, 45, 3)],
        Inequalities = 6,
        BestKnownValue = -30665.53867178332,
    };

    private static double Evaluate(ReadOnlySpan<double> x, Span<double> h, Span<double> g)
    {
        double x1 = x[0], x2 = x[1], x3 = x[2], x4 = x[3], x5 = x[4];
        var u = 85.334407 + 0.0056858 * x2 * x5 + 0.0006262 * x1 * x4 - 0.0022053 * x3 * x5;
        var v = 80.51249 + 0.0071317 * x2 * x5 + 0.0029955 * x1 * x2 + 0.0021813 * Square(x3);
        var w = 9.300961 + 0.0047026 * x3 * x5 + 0.0012547 * x1 * x3 + 0.0019085 * x3 * x4;
        g[0] = u - 92;
        g[1] = -u;
        g[2] = v - 110;
        g[3] = 90 - v;
        g[4] = w - 25;
        g[5] = 20 - w;
        return 5.3578547 * Square(x3) + 0.8356891 * x1 * x5 + 37.293239 * x1 - 40792.141;
    }
}
