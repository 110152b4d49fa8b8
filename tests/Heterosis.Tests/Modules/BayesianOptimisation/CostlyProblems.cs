using static Heterosis.Tests.Support.Functions;

namespace Heterosis.Tests.Modules.BayesianOptimisation;

/// <summary>The problems of docs/gp.md. Each function is an error, which is 0 at the optimum.</summary>
internal static class CostlyProblems
{
    private static readonly double[] HartmannDepths = [1, 1.2, 3, 3.2], CostOfChoice = [3, 0, 5, 1.5, 4];

    private static readonly double[][] HartmannWeights =
        [[10, 3, 17, 3.5, 1.7, 8], [0.05, 10, 17, 0.1, 8, 14], [3, 3.5, 1.7, 10, 17, 8], [17, 8, 0.05, 10, 0.1, 14]];

    private static readonly double[][] HartmannCentres =
    [
        [1312, 1696, 5569, 124, 8283, 5886], [2329, 4135, 8307, 3736, 1004, 9991],
        [2348, 1451, 3522, 2883, 3047, 6650], [4047, 8828, 8732, 5743, 1091, 381],
    ];

    public static Problem BraninBox => new((-5, 10), (0, 15));

    public static Problem MixedBox => new(
        (-5, 5), (-5, 5), new(0, 20) { IsInteger = true }, new([1.0, 2, 4, 8, 16, 32, 64]),
        new(["a", "b", "c", "d", "e"]), new(["a", "b", "c", "d", "e"]));

    /// <summary>The pressure vessel, whose two thicknesses come in sixteenths of an inch.</summary>
    public static Problem VesselBox =>
        new(new(0.0625, 6.1875) { Step = 0.0625 }, new(0.0625, 6.1875) { Step = 0.0625 }, (10, 200), (10, 200))
        {
            Constraints =
            [
                Constraint.Inequality("shell", x => 0.0193 * x[2] - x[0]),
                Constraint.Inequality("head", x => 0.00954 * x[2] - x[1]),
                Constraint.Inequality("volume", x => 1_296_000 - Math.PI * x[2] * x[2] * (x[3] + 4.0 / 3 * x[2])),
            ],
        };

    public static double Branin(ReadOnlySpan<double> x) =>
        Math.Pow(x[1] - 5.1 * Math.Pow(x[0] / Math.Tau, 2) + 5 / Math.PI * x[0] - 6, 2)
        + 10 * (1 - 1 / (8 * Math.PI)) * (Math.Cos(x[0]) + 1);

    public static double Hartmann(ReadOnlySpan<double> x)
    {
        var error = 3.32236801141551;
        foreach (var (i, depth) in HartmannDepths.Index())
        {
            var exponent = Sum(x, (v, j) => HartmannWeights[i][j] * Math.Pow(v - 1e-4 * HartmannCentres[i][j], 2));
            error -= depth * Math.Exp(-exponent);
        }

        return error;
    }

    public static double Ackley(ReadOnlySpan<double> x) =>
        20 + Math.E - 20 * Math.Exp(-0.2 * Math.Sqrt(Sphere(x) / x.Length))
        - Math.Exp(Sum(x, (value, _) => Math.Cos(Math.Tau * value)) / x.Length);

    /// <summary>The best value of the first real depends on the first category.</summary>
    public static double Mixed(ReadOnlySpan<double> x) =>
        Sphere([x[0] - 1 - 0.3 * x[4], x[1] + 2, (x[2] - 7) / 2, Math.Log2(x[3] / 8)])
        + CostOfChoice[(int)x[4]] + CostOfChoice[4 - (int)x[5]];

    /// <summary>The share by which the cost exceeds the least.</summary>
    public static double Vessel(ReadOnlySpan<double> x) =>
        (0.6224 * x[0] * x[2] * x[3] + 1.7781 * x[1] * x[2] * x[2] + x[0] * x[0] * (3.1661 * x[3] + 19.84 * x[2]))
        / 6059.714335 - 1;
}
