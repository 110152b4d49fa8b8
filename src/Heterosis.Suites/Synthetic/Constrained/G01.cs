using Heterosis.Suites.Primitives;

namespace Heterosis.Suites.Synthetic.Constrained;

/// <summary>A concave quadratic function under linear inequalities.</summary>
internal static class G01
{
    public static ConstrainedProblem Problem => new("g01, concave quadratic", Evaluate)
    {
        Box = [.. Interval.Repeat(0, 1, 9), .. Interval.Repeat(0, 100, 3), new(0, 1)],
        Inequalities = 9,
        BestKnownValue = -15,
    };

    private static double Evaluate(ReadOnlySpan<double> x, Span<double> h, Span<double> g)
    {
        double x1 = x[0], x2 = x[1], x3 = x[2], x4 = x[3], x5 = x[4], x6 = x[5], x7 = x[6];
        double x8 = x[7], x9 = x[8], x10 = x[9], x11 = x[10], x12 = x[11];
        g[0] = 2 * x1 + 2 * x2 + x10 + x11 - 10;
        g[1] = 2 * x1 + 2 * x3 + x10 + x12 - 10;
        g[2] = 2 * x2 + 2 * x3 + x11 + x12 - 10;
        g[3] = -8 * x1 + x10;
        g[4] = -8 * x2 + x11;
        g[5] = -8 * x3 + x12;
        g[6] = -2 * x4 - x5 + x10;
        g[7] = -2 * x6 - x7 + x11;
        g[8] = -2 * x8 - x9 + x12;

        var value = 0.0;
        foreach (var coordinate in x[..4]) value += 5 * coordinate * (1 - coordinate);
        foreach (var coordinate in x[4..]) value -= coordinate;
        return value;
    }
}
