using Heterosis.Parameters;
using Heterosis.Search;

namespace Heterosis.Modules.EvolutionStrategies;

/// <summary>The parameters by which a <see cref="GaussianDistribution"/> starts and draws its samples.</summary>
internal static class SamplingParameters
{
    public static RealParameter InitialSigma { get; } = new("sigma", 0.3, 1e-12, 1, "The first standard deviation.")
    { Tuned = new TuningRange(0.001, 1, IsLog: true) };

    public static CategoricalParameter<bool> IsSigmaAbsolute { get; } = new("sigma_unit", "The unit of sigma.",
    [
        new("range", false, "each variable's range"),
        new("absolute", true, "the problem's own"),
    ]);

    public static CategoricalParameter<bool> Clips { get; } = new("bounds",
        "How a sample outside the box is evaluated.",
    [
        new("fold", false, "mirrored into it, smoothly near the bounds"),
        new("clip", true, "at the nearest point of it, and it ranks lower the farther out it was"),
    ]);

    public static BooleanParameter IsMirrored { get; } = new("mirrored", false,
        "Whether samples come in opposite pairs, of which only the better can move the mean.");

    /// <summary>The unit of sigma in each coordinate, as a padded row.</summary>
    public static double[] InitialScales(Settings settings, Box box)
    {
        var isAbsolute = settings.Get(IsSigmaAbsolute);
        return Array.ConvertAll(box.StartWidth, width => isAbsolute ? Math.Sign(width) : width);
    }
}
