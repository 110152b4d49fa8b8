using Heterosis.Suites.Primitives;
using static Heterosis.Suites.Synthetic.Constrained.Powers;

namespace Heterosis.Suites.Synthetic.Constrained;

/// <summary>A function that is linear in ten variables and cubic in five, under quadratic inequalities.</summary>
internal static class G19
{
    private static readonly double[][] A =
    [
        [-16, 2, 0, 1, 0],
        [0, -2, 0, 0.4, 2],
        [-3.5, 0, 2, 0, 0],
        [0, -2, 0, -4, -1],
        [0, -9, -2, 1, -2.8],
        [2, 0, -4, 0, 0],
        [-1, -1, -1, -1, -1],
        [-1, -2, -3, -2, -1],
        [1, 2, 3, 4, 5],
        [1, 1, 1, 1, 1],
    ];

    private static readonly double[] B = [-40, -2, -0.25, -4, -4, -1, -40, -60, 5, 1];

    private static readonly double[][] C =
    [
        [30, -20, -10, 32, -10],
        [-20, 39, -6, -31, 32],
        [-10, -6, 10, -6, -10],
        [32, -31, -6, 39, -20],
        [-10, 32, -10, -20, 30],
    ];

    private static readonly double[] D = [4, 8, 10, 6, 2], E = [-15, -27, -36, -18, -12];

    public static ConstrainedProblem Problem => new("g19, cubic", Evaluate)
    {
        Box = [.. Interval.Repeat(0, 10, 15)],
        Inequalities = 5,
        BestKnownValue = 32.6555929502463,
    };

    private static double Evaluate(ReadOnlySpan<double> x, Span<double> h, Span<double> g)
    {
        var y = x[B.Length..];
        var value = 0.0;
        for (var j = 0; j < y.Length; j++)
        {
            double quadratic = 0, linear = 0;
            for (var i = 0; i < y.Length; i++) quadratic += C[i][j] * y[i];
            for (var i = 0; i < B.Length; i++) linear += A[i][j] * x[i];
            g[j] = -2 * quadratic - 3 * D[j] * Square(y[j]) - E[j] + linear;
            value += quadratic * y[j] + 2 * D[j] * Cube(y[j]);
        }

        for (var i = 0; i < B.Length; i++) value -= B[i] * x[i];
        return value;
    }
}
