using static Heterosis.Numerics.NormalDistribution;

namespace Heterosis.Modules.BayesianOptimisation;

/// <summary>
/// The logarithms of the expected improvement and of the probability of feasibility, for a normal prediction. They
/// still tell points apart where the plain forms underflow (Ament and others, NeurIPS 2023).
/// </summary>
internal static class LogAcquisition
{
    // Below this, 1 + z R(-z) loses more digits than the asymptote lacks.
    private const double FarTail = -1e4;

    /// <summary>LogEI: the logarithm of the mean amount by which the prediction falls below the best value.</summary>
    public static double ExpectedImprovement(double mean, double deviation, double best) =>
        Math.Log(deviation) + LogH((best - mean) / deviation);

    /// <summary>ln h(z), where h = φ + z Φ is the expected improvement of a standard normal number on z.</summary>
    public static double LogH(double z)
    {
        if (z > 0) return Math.Log(Density(z) + z * Cdf(z));
        return LogDensity(z) + (z > FarTail ? Math.Log(1 + z * MillsRatio(-z)) : -2 * Math.Log(-z));
    }

    /// <summary>The logarithm of the probability that the prediction lies between two limits.</summary>
    /// <param name="mean">The prediction's mean.</param>
    /// <param name="deviation">Its standard deviation.</param>
    /// <param name="low">The lower limit, which may be infinite.</param>
    /// <param name="high">The upper limit.</param>
    public static double Feasibility(double mean, double deviation, double low, double high)
    {
        var below = (low - mean) / deviation;
        var above = (high - mean) / deviation;
        if (double.IsNegativeInfinity(below)) return LogCdf(above);

        // By symmetry the interval can lie towards the lower tail, where Φ keeps its digits.
        if (below + above > 0) (below, above) = (-above, -below);
        var logAbove = LogCdf(above);
        var share = 1 - Math.Exp(LogCdf(below) - logAbove);
        return logAbove + Math.Log(Math.Max(share, 1e-15));
    }
}
