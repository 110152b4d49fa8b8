using Heterosis.Numerics;
using Heterosis.Parameters;

namespace Heterosis.Modules.EvolutionStrategies;

/// <summary>The shape of the sampling distribution: a point is mean + sigma * scales * y, by element.</summary>
internal interface IShape
{
    /// <summary>The steps y of the generation's z. They stay valid until the next call.</summary>
    Matrix Steps(Generation generation);

    /// <summary>The variance of one coordinate of y.</summary>
    double Variance(int coordinate);

    /// <summary>Learns from a ranked generation, and may change the scales.</summary>
    /// <returns>False if the shape has become too thin to represent.</returns>
    bool Learn(Generation generation, Span<double> scales);
}

internal static class Shapes
{
    private static readonly Whole FullLimit = new("full_limit", 200, 1, 10_000, "The most variables for which the matrix is full.");

    private static readonly Choice<Func<Settings, int, bool>> IsFull = new("covariance", "What is learnt of the distribution's shape.",
    [
        new("full", (_, _) => true, "all correlations, at a cost of n^2 per point", FullCovariance.Refresh),
        new("diagonal", (_, _) => false, "each variable's scale, at a cost of n per point"),
        new("by-size", (settings, n) => n <= settings.Get(FullLimit), "full for few variables and diagonal for many",
            FullLimit, FullCovariance.Refresh),
    ]);

    public static Parameter Choice => IsFull;

    public static IShape Make(Settings settings, int n, int lambda, Rates rates) =>
        settings.Get(IsFull)(settings, n) ? new FullCovariance(settings, n, lambda, rates) : new DiagonalCovariance(n, rates);

    public static double Footprint(Settings settings, int n, int lambda) =>
        settings.Get(IsFull)(settings, n) ? n * (2.0 * n + 3.0 * lambda) : 3.0 * n;
}
