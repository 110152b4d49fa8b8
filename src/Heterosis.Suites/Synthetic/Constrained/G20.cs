using Heterosis.Suites.Primitives;

namespace Heterosis.Suites.Synthetic.Constrained;

/// <summary>The cost of twelve compounds in two phases. No feasible point is known.</summary>
internal static class G20
{
    private const int Compounds = 12;
    private const double K = 0.7302 * 530 * 14.7 / 40;

    private static readonly double[] A = [0.0693, 0.0577, 0.05, 0.2, 0.26, 0.55, 0.06, 0.1, 0.12, 0.18, 0.1, 0.09];

    private static readonly double[] B =
        [44.094, 58.12, 58.12, 137.4, 120.9, 170.9, 62.501, 84.94, 133.425, 82.507, 46.07, 60.097];

    private static readonly double[] C = [123.7, 31.7, 45.7, 14.7, 84.7, 27.7, 49.7, 7.1, 2.1, 17.7, 0.85, 0.64];

    private static readonly double[] D =
        [31.244, 36.12, 34.784, 92.7, 82.7, 91.6, 56.708, 82.7, 80.8, 64.517, 49.4, 49.1];

    private static readonly double[] E = [0.1, 0.3, 0.4, 0.3, 0.6, 0.3];

    public static ConstrainedProblem Problem => new("g20, two phases", Evaluate)
    {
        Box = [.. Interval.Repeat(0, 10, 24)],
        Equalities = 14,
        Inequalities = 6,
        BestKnownValue = null,
    };

    private static double Evaluate(ReadOnlySpan<double> x, Span<double> h, Span<double> g)
    {
        var first = x[..Compounds];
        var second = x[Compounds..];
        double total = 0, value = 0, firstMoles = 0, secondMoles = 0, firstVolume = 0;
        for (var i = 0; i < Compounds; i++)
        {
            total += first[i] + second[i];
            value += A[i] * (first[i] + second[i]);
            firstMoles += first[i] / B[i];
            secondMoles += second[i] / B[i];
            firstVolume += first[i] / D[i];
        }

        for (var i = 0; i < Compounds; i++)
            h[i] = second[i] / (B[i] * secondMoles) - C[i] * first[i] / (40 * B[i] * firstMoles);
        h[Compounds] = total - 1;
        h[Compounds + 1] = firstVolume + K * secondMoles - 1.671;
        for (var i = 0; i < E.Length; i++)
        {
            var compound = i < 3 ? i : i + 3;
            g[i] = (first[compound] + second[compound]) / (total + E[i]);
        }

        return value;
    }
}
