using Heterosis.Parameters;
using Heterosis.Search;

namespace Heterosis.Modules.Sampling;

/// <summary>Uniform sampling: the baseline for quality, and the floor for time per evaluation.</summary>
internal sealed class RandomSearch(Settings settings, SearchContext context) : IModule
{
    private static readonly Size UsualSize = new(100);

    public static Alternative<ModuleKind> Alternative { get; } = new("random",
        new((settings, context) => new RandomSearch(settings, context), (settings, n) => (double)n * PopulationSize.Of(settings, UsualSize, n)),
        "uniform sampling", PopulationSize.Parameters);

    public IEnumerable<Batch> Search()
    {
        var batch = new Batch(PopulationSize.Of(settings, UsualSize, context.Dimension), context.Dimension);
        while (true)
        {
            for (var i = 0; i < batch.Count; i++) context.Box.Sample(batch.Points[i], context.Random);
            yield return batch;
        }
    }
}
