using Heterosis.Suites.Primitives;

namespace Heterosis.Suites.Synthetic.Constrained;

/// <summary>The area of three heat exchangers, under inequalities of very different sizes.</summary>
internal static class G10
{
    public static ConstrainedProblem Problem => new("g10, heat exchangers", Evaluate)
    {
        Box = [new(100, 10000), .. Interval.Repeat(1000, 10000, 2), .. Interval.Repeat(10, 1000, 5)],
        Inequalities = 6,
        BestKnownValue = 7049.24802052867,
    };

    private static double Evaluate(ReadOnlySpan<double> x, Span<double> h, Span<double> g)
    {
        double x1 = x[0], x2 = x[1], x3 = x[2], x4 = x[3], x5 = x[4], x6 = x[5], x7 = x[6];
        double x8 = x[7];
        g[0] = -1 + 0.0025 * (x4 + x6);
        g[1] = -1 + 0.0025 * (x5 + x7 - x4);
        g[2] = -1 + 0.01 * (x8 - x5);
        g[3] = -x1 * x6 + 833.33252 * x4 + 100 * x1 - 83333.333;
        g[4] = -x2 * x7 + 1250 * x5 + x2 * x4 - 1250 * x4;
        g[5] = -x3 * x8 + 1250000 + x3 * x5 - 2500 * x5;
        return x1 + x2 + x3;
    }
}
