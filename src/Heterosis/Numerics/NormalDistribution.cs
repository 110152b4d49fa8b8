using System.Diagnostics;

namespace Heterosis.Numerics;

/// <summary>
/// The standard normal distribution. Its tails come from the Mills ratio, so they keep their relative precision.
/// </summary>
internal static class NormalDistribution
{
    private const double LogOfRootTwoPi = 0.9189385332046728, RootTwoPi = 2.5066282746310002;
    private const int NodesPerUnit = 8, LastNode = 16, TaylorTerms = 14, MostNewtonSteps = 50;

    private static readonly double[] MillsRatioAtNodes =
    [
        RootTwoPi / 2,
        .. Enumerable.Range(1, LastNode * NodesPerUnit).Select(k => ContinuedFraction((double)k / NodesPerUnit)),
    ];

    private static readonly double[] Reciprocals = [.. Enumerable.Range(0, TaylorTerms).Select(k => 1.0 / k)];

    /// <summary>φ(z)</summary>
    public static double Density(double z) => Math.Exp(-z * z / 2) / RootTwoPi;

    /// <summary>ln φ(z)</summary>
    public static double LogDensity(double z) => -z * z / 2 - LogOfRootTwoPi;

    /// <summary>Φ(z), the probability of a value below z.</summary>
    public static double Cdf(double z) => z > 0 ? 1 - Cdf(-z) : Density(z) * MillsRatio(-z);

    /// <summary>ln Φ(z), which is finite far beyond the point at which Φ underflows.</summary>
    public static double LogCdf(double z)
    {
        if (z <= 0) return LogDensity(z) + Math.Log(MillsRatio(-z));

        // The difference from 1 would round a small tail away.
        var tail = Cdf(-z);
        return tail < 1e-4 ? -tail * (1 + tail * (1.0 / 2 + tail / 3)) : Math.Log(1 - tail);
    }

    /// <summary>The z at which Φ(z) is the probability. It is infinite at 0 and at 1.</summary>
    public static double Quantile(double probability)
    {
        Debug.Assert(probability is >= 0 and <= 1);
        if (probability > 0.5) return -Quantile(1 - probability);
        if (probability == 0.5) return 0;
        if (probability == 0) return double.NegativeInfinity;

        // ln Φ is concave and the start is below the root, so Newton's steps rise to it without passing it.
        var target = Math.Log(probability);
        var z = -Math.Sqrt(-2 * target);
        for (var k = 0; k < MostNewtonSteps; k++)
        {
            var ratio = MillsRatio(Math.Max(0, -z));
            var step = (target - LogDensity(z) - Math.Log(ratio)) * ratio;
            z += step;
            if (step < 1e-9) break;
        }

        return z;
    }

    /// <summary>R(x) = (1 - Φ(x)) / φ(x), for x of at least 0.</summary>
    public static double MillsRatio(double x)
    {
        Debug.Assert(!(x < 0));
        if (!(x < LastNode)) return ContinuedFraction(x);

        // Taylor's series about the nearest node. R' = x R - 1 gives each coefficient from the two before it.
        var index = (int)(x * NodesPerUnit + 0.5);
        var node = (double)index / NodesPerUnit;
        var step = x - node;
        var previous = MillsRatioAtNodes[index];
        var coefficient = node * previous - 1;
        var power = step;
        var change = coefficient * power;
        for (var k = 2; k < TaylorTerms; k++)
        {
            (previous, coefficient) = (coefficient, (previous + node * coefficient) * Reciprocals[k]);
            power *= step;
            change += coefficient * power;
        }

        return MillsRatioAtNodes[index] + change;
    }

    // Laplace's R(x) = 1 / (x + 1 / (x + 2 / (x + ...))). Its error after k terms is about exp(-2 x sqrt(k)).
    private static double ContinuedFraction(double x)
    {
        var denominator = x;
        for (var k = 12 + (int)(500 / (x * x)); k > 0; k--) denominator = x + k / denominator;
        return 1 / denominator;
    }
}
