using Heterosis.Suites.Primitives;

namespace Heterosis.Suites.Synthetic.Constrained;

/// <summary>The free energy of a mixture of ten compounds, under the balances of three elements.</summary>
internal static class G14
{
    private static readonly double[] C =
        [-6.089, -17.164, -34.054, -5.914, -24.721, -14.986, -24.1, -10.708, -26.662, -22.179];

    public static ConstrainedProblem Problem => new("g14, chemical equilibrium", Evaluate)
    {
        Box = [.. Interval.Repeat(Cec2006.OpenBound, 10, 10)],
        Equalities = 3,
        BestKnownValue = -47.7648884594915,
    };

    private static double Evaluate(ReadOnlySpan<double> x, Span<double> h, Span<double> g)
    {
        double x1 = x[0], x2 = x[1], x3 = x[2], x4 = x[3], x5 = x[4], x6 = x[5], x7 = x[6];
        double x8 = x[7], x9 = x[8], x10 = x[9];
        h[0] = x1 + 2 * x2 + 2 * x3 + x6 + x10 - 2;
        h[1] = x4 + 2 * x5 + x6 + x7 - 1;
        h[2] = x3 + x7 + x8 + 2 * x9 + x10 - 1;

        double total = 0, energy = 0;
        foreach (var amount in x) total += amount;
        for (var i = 0; i < x.Length; i++) energy += x[i] * (C[i] + Math.Log(x[i] / total));
        return energy;
    }
}
