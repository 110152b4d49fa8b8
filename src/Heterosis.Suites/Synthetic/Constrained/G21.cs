namespace Heterosis.Suites.Synthetic.Constrained;

/// <summary>A linear function under bilinear and logarithmic equalities.</summary>
internal static class G21
{
    public static ConstrainedProblem Problem => new("g21, linear", Evaluate)
    {
        Box = [new(0, 1000), new(0, 40), new(0, 40), new(100, 300), new(6.3, 6.7), new(5.9, 6.4), new(4.5, 6.25)],
        Equalities = 5,
        Inequalities = 1,
        BestKnownValue = 193.724510070035,
    };

    private static double Evaluate(ReadOnlySpan<double> x, Span<double> h, Span<double> g)
    {
        double x1 = x[0], x2 = x[1], x3 = x[2], x4 = x[3], x5 = x[4], x6 = x[5], x7 = x[6];
        h[0] = -300 * x3 + 7500 * x5 - 7500 * x6 - 25 * x4 * x5 + 25 * x4 * x6 + x3 * x4;
        h[1] = 100 * x2 + 155.365 * x4 + 2500 * x7 - x2 * x4 - 25 * x4 * x7 - 15536.5;
        h[2] = -x5 + Math.Log(-x4 + 900);
        h[3] = -x6 + Math.Log(x4 + 300);
        h[4] = -x7 + Math.Log(-2 * x4 + 700);
        g[0] = -x1 + 35 * Math.Pow(x2, 0.6) + 35 * Math.Pow(x3, 0.6);
        return x1;
    }
}
