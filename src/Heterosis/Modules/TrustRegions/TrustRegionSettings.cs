using Heterosis.Modules.LocalSearches;
using Heterosis.Parameters;
using Heterosis.Search;

namespace Heterosis.Modules.TrustRegions;

/// <summary>The parameters of the trust-region search, and what follows from them for a problem.</summary>
internal sealed class TrustRegionSettings(Settings settings, SearchContext context)
{
    // The factors of the radius after a poor step, and of the resolution when no step helps. Those for
    // noise are Py-BOBYQA's (Cartis, Fiala, Marteau and Roberts, ACM Trans. Mathematical Software 45, 2019).
    private const double Shrink = 0.5, Refinement = 0.1, NoisyShrink = 0.98, NoisyRefinement = 0.9;

    private const double UsualMostPoints = 100;

    private static readonly RealParameter
        First = new("first_radius", 0.2, 1e-9, 0.5, "The first radius of the trust region, as a share of the ranges.")
        { Tuned = new TuningRange(0.01, 0.5, IsLog: true) },
        Last = new("last_radius", 1e-12, 1e-15, 0.1, "A run ends when no step helps at this radius.")
        { Tuned = new TuningRange(1e-12, 0.01, IsLog: true) },
        Rate = new("metric_rate", 0.4, 0, 1,
            "How fast the trust region takes the shape of the model's contours. With 0 it stays a ball.");

    private static readonly SizeParameter Points = new("model_points", 3,
        "The most points that a model interpolates; \"auto\" is 100. It is raised to 2 n + 1, and lowered to the "
        + "(n + 1) (n + 2) / 2 that fix a quadratic.")
    { Tuned = new TuningRange(3, 200, IsLog: true) };

    private static readonly IntegerParameter Restarts = new("idle_restarts", 0, 0, 1_000_000_000,
        "The module starts new runs by itself, until so many in a row have found no better point.")
    { Tuned = new TuningRange(0, 20) };

    private static readonly CategoricalParameter<bool?> NoiseMode = new("noise_mode",
        "When the search keeps more points, shrinks its region slowly, and ends a run at the level of the noise.",
    [
        new("declared", null, "if the problem is declared noisy"),
        new("always", true, "on every problem"),
        new("never", false, "on none"),
    ]);

    public static IReadOnlyList<Parameter> Parameters { get; } = [First, Last, Points, Rate, Restarts, NoiseMode];

    public bool IsNoisy { get; } = settings.Get(NoiseMode) ?? context.IsNoisy;

    public double FirstRadius { get; } = settings.Get(First) * context.StepFactor;

    public double LastRadius { get; } = settings.Get(Last);

    public double MetricRate { get; } = settings.Get(Rate);

    public int IdleRestarts { get; } = settings.Get(Restarts);

    public int BatchSize { get; } = settings.Get(PopulationSize.Multiple);

    public int MostPoints { get; } = MostPointsOf(settings, context.Box.Reals.Length);

    /// <summary>The size of a run's first interpolation set.</summary>
    public int FirstPoints => IsNoisy ? MostPoints : 2 * context.Box.Reals.Length + 1;

    /// <summary>Of how many points a run takes the best as its start.</summary>
    public int Samples { get; } = StartingPoint.Samples(settings, context.Dimension, context.PopulationFactor);

    public EarlyTermination EarlyTermination { get; } = new(settings, context.History);

    /// <inheritdoc cref="ModuleKind.Footprint"/>
    public static double Footprint(Settings settings, int n)
    {
        var points = MostPointsOf(settings, n);
        var rows = StartingPoint.Samples(settings, n) + settings.Get(PopulationSize.Multiple) + 4 * points + 60 * n;
        return 2.0 * points * QuadraticBasis.SizeOf(n) + (double)n * rows;
    }

    public TrustRadius NewRadius() =>
        IsNoisy ? new TrustRadius(NoisyShrink, NoisyRefinement) : new TrustRadius(Shrink, Refinement);

    private static int MostPointsOf(Settings settings, int n) =>
        (int)Math.Clamp(settings.Get(Points)?.At(n) ?? UsualMostPoints, 2 * n + 1, QuadraticBasis.SizeOf(n));
}
