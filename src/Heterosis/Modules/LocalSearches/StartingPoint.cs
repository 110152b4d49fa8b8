using Heterosis.Parameters;
using Heterosis.Search;

namespace Heterosis.Modules.LocalSearches;

/// <summary>
/// Chooses where a local search begins: at the best point that was handed over, or else at the best of a random
/// population.
/// </summary>
internal static class StartingPoint
{
    /// <summary>A restart within the module, which costs no set-up however short its descents are.</summary>
    public static BooleanParameter Multistart { get; } = new("multistart", false,
        "Whether a descent that has ended is followed by another from a new random population.");

    /// <summary>The size of the random population.</summary>
    public static int Samples(Settings settings, int n, double factor = 1) =>
        PopulationSize.Of(settings, usual: new Size(1), least: 1, n, factor);

    /// <summary>Yields what must be evaluated, and lets the module adopt its start.</summary>
    public static IEnumerable<Batch> Find(IModule module, Settings settings, SearchContext context)
    {
        if (context.Seeds is [var seed, ..])
        {
            module.Adopt(seed);
            yield break;
        }

        var samples = new Batch(Samples(settings, context.Dimension, context.PopulationFactor), context.Dimension);
        for (var i = 0; i < samples.Count; i++) context.Box.Sample(samples.Points[i], context.Random);
        yield return samples;
        module.Adopt(samples.BestFirst(context.Ranking)[0]);
    }
}
