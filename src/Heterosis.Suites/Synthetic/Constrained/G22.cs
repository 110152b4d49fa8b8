using Heterosis.Suites.Primitives;

namespace Heterosis.Suites.Synthetic.Constrained;

/// <summary>A linear function under 19 equalities of very different sizes.</summary>
internal static class G22
{
    public static ConstrainedProblem Problem => new("g22, linear", Evaluate)
    {
        Box =
        [
            new(0, 20000), .. Interval.Repeat(0, 1e6, 3), .. Interval.Repeat(0, 4e7, 3), new(100, 299.99),
            new(100, 399.99), new(100.01, 300), new(100, 400), new(100, 600), .. Interval.Repeat(0, 500, 3),
            new(0.01, 300), new(0.01, 400), .. Interval.Repeat(-4.7, 6.25, 5),
        ],
        Equalities = 19,
        Inequalities = 1,
        BestKnownValue = 236.430975504001,
    };

    private static double Evaluate(ReadOnlySpan<double> x, Span<double> h, Span<double> g)
    {
        double x1 = x[0], x2 = x[1], x3 = x[2], x4 = x[3], x5 = x[4], x6 = x[5], x7 = x[6];
        double x8 = x[7], x9 = x[8], x10 = x[9], x11 = x[10], x12 = x[11], x13 = x[12], x14 = x[13];
        double x15 = x[14], x16 = x[15], x17 = x[16], x18 = x[17], x19 = x[18], x20 = x[19], x21 = x[20];
        double x22 = x[21];
        h[0] = x5 - 1e5 * x8 + 1e7;
        h[1] = x6 + 1e5 * x8 - 1e5 * x9;
        h[2] = x7 + 1e5 * x9 - 5e7;
        h[3] = x5 + 1e5 * x10 - 3.3e7;
        h[4] = x6 + 1e5 * x11 - 4.4e7;
        h[5] = x7 + 1e5 * x12 - 6.6e7;
        h[6] = x5 - 120 * x2 * x13;
        h[7] = x6 - 80 * x3 * x14;
        h[8] = x7 - 40 * x4 * x15;
        h[9] = x8 - x11 + x16;
        h[10] = x9 - x12 + x17;
        h[11] = -x18 + Math.Log(x10 - 100);
        h[12] = -x19 + Math.Log(-x8 + 300);
        h[13] = -x20 + Math.Log(x16);
        h[14] = -x21 + Math.Log(-x9 + 400);
        h[15] = -x22 + Math.Log(x17);
        h[16] = -x8 - x10 + x13 * x18 - x13 * x19 + 400;
        h[17] = x8 - x9 - x11 + x14 * x20 - x14 * x21 + 400;
        h[18] = x9 - x12 - 4.60517 * x15 + x15 * x22 + 100;
        g[0] = -x1 + Math.Pow(x2, 0.6) + Math.Pow(x3, 0.6) + Math.Pow(x4, 0.6);
        return x1;
    }
}
